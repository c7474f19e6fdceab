package io.ringfire.driver.internal.session;

import io.ringfire.domain.metrics.Measure;
import io.ringfire.domain.pacing.Flow;
import io.ringfire.domain.pacing.JobLimit;
import io.ringfire.domain.pacing.Throttle;
import io.ringfire.domain.settings.Settings;
import io.ringfire.ports.Supervisor;
import java.util.OptionalInt;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * All waiting of a task's thread, for limits and for answers. It ends when the task is killed, with
 * or without an interrupt.
 */
public final class Pacing {
  private static final long GLANCE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final String action;
  private final Supervisor supervisor;
  private final Throttle taskLimit;
  private final @Nullable JobLimit jobLimit;
  private long throttledUntil = System.nanoTime();

  /** The action completes the sentence "Cannot ...". */
  public Pacing(String action, Flow flow, Settings settings, Supervisor supervisor) {
    this.action = action;
    this.supervisor = supervisor;
    this.taskLimit = new Throttle(flow.taskMiB(settings), System::nanoTime);
    this.jobLimit =
        flow.hasJobLimit(settings)
            ? supervisor
                .jobLimit()
                .orElseGet(
                    () -> new JobLimit(flow, settings, OptionalInt.empty(), System::nanoTime))
            : null;
  }

  public String action() {
    return action;
  }

  /** Waits until the limits allow for so many more rows. */
  public void admit(long rows, long bytes) {
    throttle(
        Math.max(taskLimit.pauseFor(bytes), jobLimit == null ? 0 : jobLimit.pauseFor(rows, bytes)));
  }

  /** Counts rows that have been read, and waits until the limits allow for them. */
  public void received(long rows, long bytes) {
    supervisor.count(Measure.ROWS, rows);
    supervisor.count(Measure.BYTES, bytes);
    admit(rows, bytes);
  }

  /** Sleeps, and counts that as time throttled. */
  public void throttle(long nanos) {
    countThrottled(nanos);
    sleep(nanos);
  }

  public void sleep(long nanos) {
    long end = System.nanoTime() + nanos;
    for (long left = nanos; left > 0; left = end - System.nanoTime()) {
      requireAlive();
      try {
        TimeUnit.NANOSECONDS.sleep(Math.min(left, GLANCE_NANOS));
      } catch (InterruptedException e) {
        throw Failures.interrupted(action, e);
      }
    }
  }

  public void requireAlive() {
    supervisor.requireAlive();
  }

  /** Waits for a moment, or until notified, on a monitor that the thread holds. */
  public void glance(Object monitor) {
    requireAlive();
    try {
      TimeUnit.NANOSECONDS.timedWait(monitor, GLANCE_NANOS);
    } catch (InterruptedException e) {
      throw Failures.interrupted(action, e);
    }
  }

  public <T> T await(CompletionStage<T> answer) {
    Throwable failure = failureOf(answer);
    if (failure != null) {
      throw Failures.of(action, failure);
    }
    return answer.toCompletableFuture().join();
  }

  /** Waits for an answer, and gives null unless it is a failure. */
  public @Nullable Throwable failureOf(CompletionStage<?> answer) {
    while (true) {
      try {
        answer.toCompletableFuture().get(GLANCE_NANOS, TimeUnit.NANOSECONDS);
        return null;
      } catch (ExecutionException e) {
        return Faults.unwrapped(e);
      } catch (TimeoutException notYet) {
        requireAlive();
      } catch (InterruptedException e) {
        throw Failures.interrupted(action, e);
      }
    }
  }

  /**
   * Counts a wait that starts now. Requests that wait together count once. Any thread may call it.
   */
  void countThrottled(long nanos) {
    if (nanos > 0) {
      supervisor.count(Measure.THROTTLED, extendThrottled(nanos));
    }
  }

  private synchronized long extendThrottled(long nanos) {
    long now = System.nanoTime();
    long covered = Math.max(0, throttledUntil - now);
    throttledUntil = now + Math.max(covered, nanos);
    return Math.max(0, nanos - covered);
  }
}
