package io.ringfire.domain.pacing;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.domain.batching.BatchRules;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobLimitTest {
  private static final Settings LIMITS =
      Settings.DEFAULTS.with(Options.JOB_WRITE_ROWS, 1000).with(Options.JOB_WRITE_THROUGHPUT, 1);

  private final AtomicLong clock = new AtomicLong();

  private double secondsFor(OptionalInt atOnce, int here, int rows, long bytesPerRow) {
    JobLimit limit = new JobLimit(Flow.WRITE, LIMITS, atOnce, clock::get);
    long start = clock.get();
    IntStream.range(0, here).forEach(limit::join);
    for (int i = 0; i < rows / 10; i++) {
      clock.addAndGet(limit.pauseFor(10, 10 * bytesPerRow));
      limit.leave(0);
      limit.join(0);
      limit.join(0);
    }
    return Math.round((clock.get() - start) / 1e7) / 100.0;
  }

  @Test
  void aJvmGetsThePartOfTheTasksThatItRuns() {
    assertThat(secondsFor(OptionalInt.of(200), 4, 1000, 1)).isEqualTo(50);
    assertThat(secondsFor(OptionalInt.of(2), 1, 1000, 1)).isEqualTo(2);
    assertThat(secondsFor(OptionalInt.of(2), 5, 1000, 1)).isEqualTo(1);
    assertThat(secondsFor(OptionalInt.empty(), 3, 1000, 1)).isEqualTo(1);
  }

  @Test
  void theTighterOfRowsAndBytesHolds() {
    assertThat(secondsFor(OptionalInt.empty(), 1, 1000, 10 << 10)).isEqualTo(9.77);
  }

  @Test
  void aLimitedJobMakesSmallRequests() {
    assertThat(BatchRules.from(LIMITS).limits().rows()).isEqualTo(20);
    assertThat(new PageSizer(1, Settings.DEFAULTS.with(Options.JOB_READ_ROWS, 0.5)).nextPageRows())
        .isEqualTo(1);
  }
}
