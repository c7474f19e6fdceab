package io.ringfire.driver.internal;

import io.ringfire.domain.metrics.Measure;
import io.ringfire.domain.metrics.Tally;
import io.ringfire.domain.recovery.BadRow;
import io.ringfire.ports.Supervisor;
import java.util.ArrayList;
import java.util.List;

/** A supervisor that keeps what it is told. */
final class Watcher implements Supervisor {
  final Tally tally = new Tally();
  final List<BadRow> rejected = new ArrayList<>();
  volatile boolean killed;

  @Override
  public void count(Measure measure, long amount) {
    tally.add(measure, amount);
  }

  @Override
  public void requireAlive() {
    if (killed) {
      throw new IllegalStateException("killed");
    }
  }

  @Override
  public void reject(BadRow row) {
    rejected.add(row);
  }
}
