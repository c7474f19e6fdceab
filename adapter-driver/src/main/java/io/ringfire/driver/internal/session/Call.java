package io.ringfire.driver.internal.session;

import com.datastax.oss.driver.api.core.NoNodeAvailableException;
import com.datastax.oss.driver.api.core.cql.AsyncResultSet;
import com.datastax.oss.driver.api.core.cql.Statement;
import com.datastax.oss.driver.api.core.metadata.Node;
import io.ringfire.domain.metrics.Measure;
import io.ringfire.domain.pacing.BackPressure;
import io.ringfire.domain.recovery.Fault;
import io.ringfire.domain.recovery.Retries;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The attempts at one request. Each goes to a node that we name, so that the driver tries no other
 * behind our back. An attempt that stalls stays open beside the next, and the first answer wins: a
 * slow request still gets through.
 */
final class Call {
  private static final Logger LOG = LoggerFactory.getLogger(Call.class);
  private static final ScheduledThreadPoolExecutor TIMER = Timers.daemon("ringfire-retries");

  private record Attempt(
      Statement<?> statement, Node node, long sentAt, CompletableFuture<AsyncResultSet> answer) {}

  private final Sender sender;
  private final Senders.Lane lane;
  private final Request request;
  private final Retries retries;
  private final CompletableFuture<AsyncResultSet> result = new CompletableFuture<>();
  private final List<Attempt> attempts = new ArrayList<>(1);

  /**
   * The attempt whose failure decides what happens next; null while the next waits for its time.
   */
  private @Nullable Attempt latest;

  private @Nullable Future<?> timer;
  private int stalls;

  Call(Sender sender, Request request) {
    this.sender = sender;
    this.lane = sender.lane;
    this.request = request;
    this.retries = sender.retries(request.mostRepeats());
  }

  CompletableFuture<AsyncResultSet> start() {
    step(this::takeTurn);
    return result;
  }

  /** All events pass here, one at a time. A future or a timer would swallow what they throw. */
  private synchronized void step(Runnable event) {
    if (result.isDone()) {
      return;
    }
    try {
      if (sender.isClosed()) {
        result.completeExceptionally(new IllegalStateException("its task has ended"));
      } else {
        event.run();
      }
    } catch (RuntimeException | Error e) {
      result.completeExceptionally(e);
    }
    if (result.isDone()) {
      stopTimer();
      attempts.forEach(attempt -> attempt.answer.cancel(false));
    }
  }

  private void takeTurn() {
    OptionalLong turn = lane.pressure().turn();
    long wait = turn.orElse(BackPressure.ASK_AGAIN_NANOS);
    sender.pacing().countThrottled(wait);
    if (wait > 0) {
      after(wait, turn.isPresent() ? this::attempt : this::takeTurn);
    } else {
      attempt();
    }
  }

  private void attempt() {
    Statement<?> statement = request.statement(retries.repeats());
    Node node =
        lane.coordinators()
            .choose(
                statement,
                attempts.isEmpty() ? List.of() : attempts.stream().map(Attempt::node).toList());
    if (node == null) {
      retryOrGiveUp(
          lane.session().isClosed() ? Fault.REFUSED : Fault.UNREACHABLE,
          new NoNodeAvailableException());
      return;
    }
    sender.supervisor.count(Measure.REQUESTS, 1);
    Attempt attempt =
        new Attempt(
            statement,
            node,
            System.nanoTime(),
            lane.session().executeAsync(statement.setNode(node)).toCompletableFuture());
    attempts.add(attempt);
    latest = attempt;
    if (request.mayOverlap()) {
      after((long) Math.scalb((double) sender.patienceNanos(), stalls), () -> stalled(attempt));
    }
    var unused =
        attempt.answer.whenComplete(
            (answer, error) ->
                step(
                    () -> {
                      if (error == null) {
                        answered(attempt, answer);
                      } else if (attempt.equals(latest)) {
                        Fault fault =
                            Faults.of(error, lane.session(), statement.getRoutingKeyspace());
                        if (fault.signalsOverload() || fault == Fault.UNAVAILABLE) {
                          lane.coordinators().failed(node);
                        }
                        retryOrGiveUp(fault, error);
                      }
                    }));
  }

  private void answered(Attempt attempt, AsyncResultSet answer) {
    long now = System.nanoTime();
    lane.coordinators().answered(attempt.node, now);
    lane.pressure().answered(now - attempt.sentAt);
    lane.patience().answered(now - attempt.sentAt);
    sender.supervisor.answered(now - attempt.sentAt);
    result.complete(answer);
  }

  /** Where no retry is left, the attempt still has until the driver's timeout. */
  private void stalled(Attempt attempt) {
    if (attempt.equals(latest)) {
      stalls++;
      lane.coordinators().stalled(attempt.node, attempt.sentAt);
      retry(Fault.NO_ANSWER);
    }
  }

  private void retryOrGiveUp(Fault fault, Throwable error) {
    if (!retry(fault)) {
      result.completeExceptionally(
          new GaveUp(fault, error, retries, request.isInDoubtAfter(fault) ? request.doubt() : ""));
    }
  }

  private boolean retry(Fault fault) {
    lane.pressure().failed(fault);
    OptionalLong pause =
        request.survives(fault)
            ? retries.after(fault, request.isInDoubtAfter(fault))
            : OptionalLong.empty();
    if (pause.isPresent()) {
      LOG.debug("Trying again to {}: {}", sender.pacing().action(), fault);
      sender.supervisor.count(Measure.RETRIES, 1);
      sender.pacing().countThrottled(fault.signalsOverload() ? pause.getAsLong() : 0);
      latest = null;
      after(pause.getAsLong(), this::takeTurn);
    }
    return pause.isPresent();
  }

  private void after(long nanos, Runnable event) {
    stopTimer();
    timer = TIMER.schedule(() -> step(event), nanos, TimeUnit.NANOSECONDS);
  }

  private void stopTimer() {
    if (timer != null) {
      timer.cancel(false);
    }
  }
}
