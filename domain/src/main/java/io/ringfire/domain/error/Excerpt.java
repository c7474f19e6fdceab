package io.ringfire.domain.error;

/** Cuts the input that a message quotes, so that the remedy after it can still be found. */
public final class Excerpt {
  private static final int USUAL_LENGTH = 500;

  private Excerpt() {}

  /** Long enough to show whole any name or condition that a person wrote. */
  public static String of(String text) {
    return of(text, USUAL_LENGTH);
  }

  /** Ends with "..." if it is cut, which is never within a surrogate pair. */
  public static String of(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    int end = Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length;
    return text.substring(0, end) + "...";
  }
}
