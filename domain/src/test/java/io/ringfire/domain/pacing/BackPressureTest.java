package io.ringfire.domain.pacing;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.domain.recovery.Fault;
import io.ringfire.domain.recovery.Retries;
import io.ringfire.domain.settings.Settings;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs a client against models of a server, on a clock that jumps from event to event. */
class BackPressureTest {
  private static final long MILLI = 1_000_000;
  private static final long SECOND = 1000 * MILLI;
  private static final int SECONDS = 30;

  /** The fault is null for an answer. */
  private record Reply(long latency, Fault fault) {}

  private record Event(long time, Runnable action) {}

  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingLong(Event::time));
  private final Random random = new Random(7);
  private long now;
  private final BackPressure pressure = new BackPressure(() -> now);
  private LongFunction<Reply> server;
  private int tasks = 1;
  private int inFlight;
  private int answered;
  private int refused;
  private int givenUp;
  private long slowest;

  private void run(LongFunction<Reply> model) {
    server = model;
    answered = 0;
    refused = 0;
    slowest = 0;
    fill();
    for (long end = now + SECONDS * SECOND; now < end; ) {
      Event next = events.remove();
      now = next.time;
      next.action.run();
    }
  }

  private void fill() {
    while (inFlight < tasks * pressure.window(64)) {
      inFlight++;
      send(
          new Retries(
              Retries.Bounds.from(Settings.DEFAULTS),
              Retries.ANY_NUMBER,
              () -> now,
              random::nextDouble));
    }
  }

  private void send(Retries retries) {
    OptionalLong turn = pressure.turn();
    if (turn.isEmpty()) {
      after(BackPressure.ASK_AGAIN_NANOS, () -> send(retries));
      return;
    }
    after(
        turn.getAsLong(),
        () -> {
          Reply reply = server.apply(now);
          after(reply.latency, () -> hear(reply, retries));
        });
  }

  private void hear(Reply reply, Retries retries) {
    if (reply.fault == null) {
      answered++;
      slowest = Math.max(slowest, reply.latency);
      pressure.answered(reply.latency);
      inFlight--;
      fill();
    } else {
      refused++;
      pressure.failed(reply.fault);
      retries
          .after(reply.fault)
          .ifPresentOrElse(pause -> after(pause, () -> send(retries)), () -> givenUp++);
    }
  }

  private void after(long nanos, Runnable action) {
    events.add(new Event(now + nanos, action));
  }

  private static LongFunction<Reply> allowing(int perSecond, long period) {
    long[] periodAndCount = {0, 0};
    return time -> {
      periodAndCount[1] = time / period == periodAndCount[0] ? periodAndCount[1] + 1 : 1;
      periodAndCount[0] = time / period;
      return new Reply(
          2 * MILLI, periodAndCount[1] <= perSecond * period / SECOND ? null : Fault.OVERLOADED);
    };
  }

  @ParameterizedTest
  @CsvSource({"20,100", "20,1000", "200,10", "200,1000", "3000,10", "3000,100", "3000,1000"})
  void aRateLimitIsUsedWellAndSeldomHit(int perSecond, long periodMillis) {
    run(allowing(perSecond, periodMillis * MILLI));

    assertThat(answered).isGreaterThan(perSecond * SECONDS * 8 / 10);
    assertThat(refused).isLessThan(answered / 2);
    assertThat(givenUp).isZero();
  }

  @ParameterizedTest
  @CsvSource({"2, 300", "16, 300", "16, 20000"})
  void fullSpeedReturnsSoonAfterAnOutage(int running, long millis) {
    tasks = running;
    run(time -> new Reply(200 * MILLI, time < millis * MILLI ? Fault.OVERLOADED : null));
    run(time -> new Reply(200 * MILLI, null));

    assertThat(answered).isGreaterThan(tasks * 64 * 5 * SECONDS * 6 / 10);
  }

  @Test
  void fullSpeedReturnsWhenTheLimitGoes() {
    run(allowing(50, 100 * MILLI));
    run(time -> new Reply(20 * MILLI, null));

    assertThat(answered).isGreaterThan(64 * 50 * SECONDS * 8 / 10);
  }

  @ParameterizedTest
  @CsvSource({"20, 70", "10, 50", "4, 20"})
  void faultsThatSendingLessDoesNotCureDoNotStopAJob(int oneIn, int percentOfFullSpeed) {
    run(time -> new Reply(20 * MILLI, random.nextInt(oneIn) == 0 ? Fault.OVERLOADED : null));

    assertThat(answered).isGreaterThan(64 * 50 * SECONDS * percentOfFullSpeed / 100);
  }

  @Test
  void aSlowServerIsKeptBusyWithAShortQueue() {
    long[] freeAt = {0};
    LongFunction<Reply> twentyASecond =
        time -> {
          freeAt[0] = Math.max(freeAt[0], time) + 50 * MILLI;
          return new Reply(freeAt[0] - time, null);
        };
    run(twentyASecond);
    run(twentyASecond);

    assertThat(answered).isGreaterThan(20 * SECONDS * 95 / 100);
    assertThat(slowest).as("a fixed window of 64 would queue for 3.2 s").isLessThan(600 * MILLI);
  }

  @Test
  void aDistantServerGetsTheWholeWindow() {
    run(time -> new Reply(400 * MILLI, null));

    assertThat(pressure.window(64)).isEqualTo(64);
    assertThat(pressure.window(5)).isEqualTo(5);
  }
}
