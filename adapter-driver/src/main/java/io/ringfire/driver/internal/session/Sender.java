package io.ringfire.driver.internal.session;

import com.datastax.oss.driver.api.core.cql.AsyncResultSet;
import io.ringfire.domain.recovery.Fault;
import io.ringfire.domain.recovery.Retries;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import io.ringfire.ports.Supervisor;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Sends the requests of one cursor or sink: each in its turn, and again after a fault. It is
 * thread-safe.
 */
public final class Sender implements AutoCloseable {
  final Senders.Lane lane;
  final Supervisor supervisor;
  private final Pacing pacing;
  private final Retries.Bounds bounds;
  private final Optional<Long> givenPatience;
  private volatile boolean closed;

  Sender(Senders.Lane lane, Pacing pacing, Settings settings, Supervisor supervisor) {
    this.lane = lane;
    this.pacing = pacing;
    this.supervisor = supervisor;
    this.bounds = Retries.Bounds.from(settings);
    this.givenPatience = settings.find(Options.RETRY_STALL).map(TimeUnit.MILLISECONDS::toNanos);
  }

  public Pacing pacing() {
    return pacing;
  }

  /** How many requests may be in flight now. */
  public int window(int ceiling) {
    return lane.pressure().window(ceiling);
  }

  /** The answer fails with {@link GaveUp}. This neither blocks nor throws. */
  public CompletableFuture<AsyncResultSet> send(Request request) {
    return new Call(this, request).start();
  }

  /** Waits for a call of the driver that is safe to repeat and chooses its own node. */
  public <T> T persist(Supplier<CompletionStage<T>> call) {
    Retries retries = retries(Retries.ANY_NUMBER);
    while (true) {
      CompletionStage<T> answer = call.get();
      Throwable failure = pacing.failureOf(answer);
      if (failure == null) {
        return answer.toCompletableFuture().join();
      }
      Fault fault = Faults.of(failure, lane.session(), null);
      pacing.sleep(
          retries
              .after(fault)
              .orElseThrow(
                  () -> Failures.of(pacing.action(), new GaveUp(fault, failure, retries, ""))));
    }
  }

  /** No further attempt is made at any request. */
  @Override
  public void close() {
    closed = true;
  }

  boolean isClosed() {
    return closed;
  }

  Retries retries(int mostRepeats) {
    return new Retries(
        bounds, mostRepeats, System::nanoTime, () -> ThreadLocalRandom.current().nextDouble());
  }

  long patienceNanos() {
    return givenPatience.orElseGet(lane.patience()::nanos);
  }
}
