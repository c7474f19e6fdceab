package io.ringfire.domain.internal;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Whether requests should avoid a node, because it has failed several in a row or fallen silent.
 * Times are nanoseconds of one clock. It is thread-safe.
 */
public final class NodeHealth {
  private static final long SHUNNED_NANOS = TimeUnit.SECONDS.toNanos(20);
  private static final int FAILURES_IN_A_ROW = 4;

  private final AtomicInteger failuresInARow = new AtomicInteger();
  private volatile long lastAnswer;
  private volatile long shunnedUntil;

  public NodeHealth(long now) {
    answered(now);
  }

  public boolean isShunned(long now) {
    return shunnedUntil - now > 0;
  }

  public void answered(long now) {
    lastAnswer = now;
    shunnedUntil = now;
    failuresInARow.set(0);
  }

  /** One sick node would otherwise look like a whole cluster under too much load. */
  public void failed(long now) {
    if (failuresInARow.incrementAndGet() >= FAILURES_IN_A_ROW) {
      shunnedUntil = now + SHUNNED_NANOS;
    }
  }

  /**
   * One lost answer says nothing against a node that has given others in the second half of the
   * wait.
   */
  public void stalled(long sentAt, long now) {
    if (now - lastAnswer > (now - sentAt) / 2) {
      shunnedUntil = now + SHUNNED_NANOS;
    }
  }
}
