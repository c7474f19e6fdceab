package io.ringfire.driver.internal.session;

import com.datastax.oss.driver.api.core.cql.Statement;
import io.ringfire.domain.recovery.Fault;
import io.ringfire.domain.recovery.Retries;

/**
 * Something to ask the cluster, in as many attempts as it takes. Its methods must not block. By
 * default it is safe to repeat.
 */
public interface Request {
  /** The statement for an attempt, after so many that may have taken effect. */
  Statement<?> statement(int repeats);

  /** Hears of a fault, and tells whether another attempt makes sense. */
  default boolean survives(Fault fault) {
    return true;
  }

  /** Whether an attempt may have taken effect despite a fault. */
  default boolean isInDoubtAfter(Fault fault) {
    return fault.leavesDoubt();
  }

  /** How many attempts may follow such a one. */
  default int mostRepeats() {
    return Retries.ANY_NUMBER;
  }

  /** Whether a further attempt may start while one is merely slow. */
  default boolean mayOverlap() {
    return true;
  }

  /** Sentences for an error that leaves the outcome in doubt, each after a space. */
  default String doubt() {
    return "";
  }
}
