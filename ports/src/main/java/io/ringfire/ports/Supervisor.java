package io.ringfire.ports;

import io.ringfire.domain.metrics.Measure;
import io.ringfire.domain.pacing.JobLimit;
import io.ringfire.domain.recovery.BadRow;
import java.util.Optional;

/**
 * What an engine does for the reads or the writes of one task: it counts, paces and ends them, and
 * takes their bad rows. Each method has a default that does nothing of the kind.
 */
public interface Supervisor {
  Supervisor NONE = new Supervisor() {};

  /** Adds to a measure. Any thread may call it. */
  default void count(Measure measure, long amount) {}

  /** Learns how long the cluster took to answer a request. Any thread may call it. */
  default void answered(long latencyNanos) {}

  /**
   * The allowance that the task shares with others. Without one, it has the job's limits to itself.
   */
  default Optional<JobLimit> jobLimit() {
    return Optional.empty();
  }

  /**
   * Throws if the task has been killed. The task's thread calls it several times a second while it
   * waits.
   */
  default void requireAlive() {}

  /**
   * Takes a row that the server has refused, on the task's thread. The write goes on unless it
   * throws.
   */
  default void reject(BadRow row) {
    throw row.error();
  }
}
