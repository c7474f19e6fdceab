package io.ringfire.driver.internal.write;

import com.datastax.oss.driver.api.core.cql.AsyncResultSet;
import com.datastax.oss.driver.api.core.cql.Statement;
import io.ringfire.domain.batching.Batch;
import io.ringfire.domain.pacing.Throttle;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.domain.write.WriteTotals;
import io.ringfire.driver.internal.session.Failures;
import io.ringfire.driver.internal.session.Pauses;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One task's requests in flight, bounded in count and in size. The first failure ends the write.
 */
final class WriteWindow {

  private static final long MOST_WEIGHT = 2 << 20;

  private final Function<Statement<?>, CompletionStage<AsyncResultSet>> sender;
  private final String action;
  private final int mostRequests;
  private final Throttle throttle;

  private final boolean conditional;
  private final boolean serial;

  private final Set<Object> busyPartitions = new HashSet<>();
  private int requests;
  private long weight;
  private WriteTotals totals = WriteTotals.NONE;
  private volatile @Nullable Throwable failure;

  WriteWindow(WritePlan plan, Function<Statement<?>, CompletionStage<AsyncResultSet>> sender) {
    this.sender = sender;
    this.action = plan.action();
    this.serial = plan.isSerialWithinPartition();
    this.mostRequests = plan.requestsInFlight();
    this.throttle = new Throttle(plan.settings().find(Options.WRITE_THROUGHPUT), System::nanoTime);
    this.conditional = plan.kind() == WritePlan.Kind.INSERT_IF_NOT_EXISTS;
  }

  void send(Statement<?> request, Batch<?, ?> batch) {
    Pauses.sleep(throttle.pauseFor(batch.bytes()));
    enter(batch);
    try {
      sender.apply(request).whenComplete((result, error) -> leave(batch, result, error));
    } catch (RuntimeException e) {
      leave(batch, null, e);
    }
  }

  synchronized WriteTotals awaitAll() {
    await(() -> requests == 0);
    return totals;
  }

  void requireNoFailure() {
    Throwable cause = failure;
    if (cause != null) {
      throw Failures.of(action, cause);
    }
  }

  private synchronized void enter(Batch<?, ?> batch) {
    if (requests >= mostRequests || weight >= MOST_WEIGHT) {
      await(this::isHalfEmpty);
    }
    if (serial) {
      await(() -> Collections.disjoint(busyPartitions, batch.partitions()));
      busyPartitions.addAll(batch.partitions());
    }
    requests++;
    weight += batch.weight();
  }

  private synchronized void leave(
      Batch<?, ?> batch, @Nullable AsyncResultSet result, @Nullable Throwable error) {
    requests--;
    weight -= batch.weight();
    if (error != null && failure == null) {
      failure = error;
    }
    boolean applied = !conditional || result == null || result.wasApplied();
    totals = totals.plus(new WriteTotals(batch.rows().size(), batch.bytes(), applied ? 0 : 1));
    if (serial) {
      batch.partitions().forEach(busyPartitions::remove);
    }
    if (serial || failure != null || isHalfEmpty()) {
      notifyAll();
    }
  }

  /** A full window refills from half, so that the task wakes once for many answers. */
  private boolean isHalfEmpty() {
    return requests <= mostRequests / 2 && weight <= MOST_WEIGHT / 2;
  }

  private synchronized void await(BooleanSupplier condition) {
    try {
      while (failure == null && !condition.getAsBoolean()) {
        wait();
      }
    } catch (InterruptedException e) {
      throw Failures.interrupted(action, e);
    }
    requireNoFailure();
  }
}
