package io.ringfire.ports;

/** What an implementation says of a method that was added to its port after it was written. */
final class NotProvided {
  private NotProvided() {}

  static UnsupportedOperationException by(Object implementation, String method) {
    return new UnsupportedOperationException(
        implementation.getClass().getName()
            + " does not implement "
            + method
            + ". Add it, or use ringfire-adapter-driver.");
  }
}
