package io.ringfire.domain.fuzz;

import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Damages valid samples, and now and then blows one up to where a slow algorithm shows. */
final class Mutations {
  private static final int LONG = 120_000;
  private static final int ONE_LONG_IN = 150;

  private static final List<String> SIGNS =
      List.of(
          "0 1 9 - + . , : / _ ' \" ( ) [ ] { } < > ? = @ % $ \\ ; e T Z $$ /* */ --".split(" "));
  private static final List<String> ODD_CHARACTERS =
      List.of(
          " ", "\t", "\n", "\0", "\u00a0", "\u2028", "\ufeff", "\u202e", "\u2212", "\u0301",
          "\u0130", "\u017f", "\u212a", "\u00b5", "\u0663", "\uff11", "\ud83d", "\udc0e", "🐎");
  private static final List<String> EXTREMES =
      List.of(
          "E999999999",
          "E-999999999",
          "e2147483647",
          "e-2147483648",
          "E99999999999",
          "e9999",
          "2147483648",
          "9223372036854775807",
          "9223372036854775808",
          "0".repeat(30));
  private static final List<String> RUNS =
      List.of("0", "9", " ", "a", ",000", "'", "\"", "/* ", "(", "list<", ":", ".", "1d");

  private final Random random;
  private final List<String> samples;

  Mutations(long seed, List<String> samples) {
    this.random = new Random(seed);
    this.samples = samples;
  }

  String next() {
    String text = pick(samples);
    for (int edits = random.nextInt(4); edits > 0; edits--) {
      text = edited(text);
    }
    return random.nextInt(ONE_LONG_IN) == 0 ? blownUp(text) : text;
  }

  private String edited(String text) {
    int start = random.nextInt(text.length() + 1);
    int end = Math.min(text.length(), start + 1 + random.nextInt(4));
    String before = text.substring(0, start);
    String part = text.substring(start, end);
    String after = text.substring(end);
    String other = pick(samples);
    return switch (random.nextInt(11)) {
      case 0 -> before + after;
      case 1 -> before + part.repeat(2 + random.nextInt(70)) + after;
      case 2 -> before + other.substring(random.nextInt(other.length() + 1));
      case 3 -> before + pick(SIGNS) + part + after;
      case 4 -> before + pick(ODD_CHARACTERS) + part + after;
      case 5 -> before + pick(EXTREMES) + after;
      case 6 -> text + pick(EXTREMES);
      case 7 -> before + part.toUpperCase(Locale.ROOT) + after;
      default -> before + part.replaceAll("\\d", String.valueOf(random.nextInt(10))) + after;
    };
  }

  private String blownUp(String text) {
    int start = random.nextInt(text.length() + 1);
    String own = text.substring(start, Math.min(text.length(), start + 1 + random.nextInt(12)));
    String unit = own.isEmpty() || random.nextBoolean() ? pick(RUNS) : own;
    int length = random.nextBoolean() ? LONG : LONG / 4;
    return text.substring(0, start) + unit.repeat(length / unit.length()) + text.substring(start);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
