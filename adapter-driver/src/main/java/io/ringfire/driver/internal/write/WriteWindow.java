package io.ringfire.driver.internal.write;

import io.ringfire.domain.batching.Batch;
import io.ringfire.domain.error.RingfireException;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.driver.internal.session.Failures;
import io.ringfire.driver.internal.session.Pacing;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One task's requests in flight, bounded in count and in size. The first failure ends the write.
 */
final class WriteWindow {
  private static final long MOST_WEIGHT = 2 << 20;

  private final Pacing pacing;
  private final IntUnaryOperator backPressure;
  private final Runnable meanwhile;
  private final int ceiling;
  private final boolean serial;
  private final Set<Object> busyPartitions = new HashSet<>();
  private volatile int mostRequests;
  private int requests;
  private long weight;
  private volatile @Nullable Throwable failure;

  /**
   * Makes an empty window.
   *
   * @param backPressure gives the requests that may be in flight now, for a ceiling
   * @param meanwhile runs on the task's thread before each request and while it waits, and may
   *     throw
   */
  WriteWindow(WritePlan plan, Pacing pacing, IntUnaryOperator backPressure, Runnable meanwhile) {
    this.pacing = pacing;
    this.backPressure = backPressure;
    this.meanwhile = meanwhile;
    this.serial = plan.isSerialWithinPartition();
    this.ceiling = plan.requestsInFlight();
  }

  void send(Batch<?, ?> batch, Supplier<CompletionStage<?>> delivery) {
    pacing.admit(batch.rows().size(), batch.bytes());
    mostRequests = backPressure.applyAsInt(ceiling);
    // After a moment any room will do, so that requests which are being retried hold up no others.
    if (isFull()) {
      meets(this::isHalfEmpty);
    }
    await(() -> !isFull());
    if (serial) {
      await(() -> Collections.disjoint(busyPartitions, batch.partitions()));
    }
    enter(batch);
    try {
      delivery.get().whenComplete((unused, error) -> leave(batch, error));
    } catch (RingfireException e) {
      leave(batch, null);
      throw e;
    } catch (RuntimeException e) {
      leave(batch, e);
    }
  }

  void awaitAll() {
    await(() -> requests == 0);
  }

  void requireNoFailure() {
    meanwhile.run();
    Throwable cause = failure;
    if (cause != null) {
      throw Failures.of(pacing.action(), cause);
    }
  }

  private synchronized void enter(Batch<?, ?> batch) {
    if (serial) {
      busyPartitions.addAll(batch.partitions());
    }
    requests++;
    weight += batch.weight();
  }

  private synchronized void leave(Batch<?, ?> batch, @Nullable Throwable error) {
    requests--;
    weight -= batch.weight();
    if (error != null && failure == null) {
      failure = error;
    }
    if (serial) {
      batch.partitions().forEach(busyPartitions::remove);
    }
    if (serial || failure != null || isHalfEmpty()) {
      notifyAll();
    }
  }

  private synchronized boolean isFull() {
    return requests >= mostRequests || weight >= MOST_WEIGHT;
  }

  /** A full window refills from half, so that the task wakes once for many answers. */
  private boolean isHalfEmpty() {
    return requests <= mostRequests / 2 && weight <= MOST_WEIGHT / 2;
  }

  private void await(BooleanSupplier condition) {
    for (boolean met = false; !met; ) {
      met = meets(condition);
      pacing.requireAlive();
      requireNoFailure();
    }
  }

  /** Waits for the condition, but only for a moment. */
  private synchronized boolean meets(BooleanSupplier condition) {
    if (failure == null && !condition.getAsBoolean()) {
      pacing.glance(this);
    }
    return condition.getAsBoolean();
  }
}
