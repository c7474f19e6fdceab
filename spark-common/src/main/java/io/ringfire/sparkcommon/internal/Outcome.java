package io.ringfire.sparkcommon.internal;

import io.ringfire.domain.metrics.Tally;
import java.util.Arrays;

/**
 * What a successful attempt at a task has done. It travels as an array, which every serializer
 * takes.
 */
record Outcome(long attempt, Tally tally) {
  static Outcome of(long[] array) {
    return new Outcome(array[array.length - 1], Tally.of(array));
  }

  long[] toArray() {
    long[] counts = tally.toArray();
    long[] array = Arrays.copyOf(counts, counts.length + 1);
    array[counts.length] = attempt;
    return array;
  }
}
