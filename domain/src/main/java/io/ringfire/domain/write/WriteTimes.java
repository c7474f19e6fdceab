package io.ringfire.domain.write;

import java.util.function.LongSupplier;

/**
 * Gives ever later write times. Of two rows of a task for one key the later then wins, whether they
 * share a batch or their requests overtake each other.
 */
public final class WriteTimes {
  private final LongSupplier microsClock;
  private long last = Long.MIN_VALUE;

  /** Takes a clock of microseconds since 1970. */
  public WriteTimes(LongSupplier microsClock) {
    this.microsClock = microsClock;
  }

  public long next() {
    return reserve(1);
  }

  /** The first of so many consecutive times. */
  public long reserve(long count) {
    long first = Math.max(last + 1, microsClock.getAsLong());
    last = first + count - 1;
    return first;
  }

  /**
   * How far a burst of rows has run ahead of the clock, in microseconds. A task waits that long
   * before it ends, so that a write which follows it also wins over it.
   */
  public long microsAhead() {
    long now = microsClock.getAsLong();
    return last >= now ? last - now + 1 : 0;
  }
}
