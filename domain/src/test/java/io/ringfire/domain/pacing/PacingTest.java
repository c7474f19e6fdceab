package io.ringfire.domain.pacing;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.domain.recovery.Fault;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PacingTest {
  private static int pageAfter(Settings settings, int rowBytes) {
    PageSizer sizer = new PageSizer(5, settings);
    for (int page = 0; page < 5; page++) {
      sizer.observe(sizer.nextPageRows(), (long) sizer.nextPageRows() * rowBytes);
    }
    return sizer.nextPageRows();
  }

  @Test
  void pagesGrowForNarrowRowsAndShrinkForWideOnes() {
    assertThat(pageAfter(Settings.DEFAULTS, 50)).isEqualTo(5000);
    assertThat(pageAfter(Settings.DEFAULTS, 100_000)).isEqualTo(20);
    assertThat(pageAfter(Settings.DEFAULTS, 10_000_000)).isEqualTo(1);
  }

  @Test
  void theJobsPageSizeIsACeiling() {
    assertThat(pageAfter(Settings.DEFAULTS.with(Options.PAGE_ROWS, 7), 50)).isEqualTo(7);
    assertThat(pageAfter(Settings.DEFAULTS.with(Options.PAGE_ROWS, 1000), 100_000)).isEqualTo(20);
  }

  @Test
  void aThrottleHoldsItsRateAndSavesUpOnlyALittle() {
    AtomicLong clock = new AtomicLong();
    Throttle throttle = new Throttle(Optional.of(2.0), clock::get);
    for (int i = 0; i < 10; i++) {
      clock.addAndGet(throttle.pauseFor(1 << 20));
    }
    assertThat(clock.get()).isEqualTo(5_000_000_000L);
    clock.addAndGet(60_000_000_000L);
    assertThat(throttle.pauseFor(1 << 20)).isEqualTo(400_000_000);
    assertThat(new Throttle(Optional.empty(), clock::get).pauseFor(Long.MAX_VALUE)).isZero();
  }

  @Test
  void aPageShrinksForAWhileAfterATimeoutAndForGoodAfterARefusal() {
    PageSizer sizer = new PageSizer(1, Settings.DEFAULTS);
    sizer.observe(1000, 1000);
    assertThat(sizer.after(Fault.OVERLOADED, 5000)).isEqualTo(5000);
    assertThat(sizer.after(Fault.TIMEOUT, 5000)).isEqualTo(2500).isEqualTo(sizer.nextPageRows());
    IntStream.range(0, 4).forEach(page -> sizer.observe(1000, 1000));
    assertThat(sizer.nextPageRows()).isEqualTo(5000);

    sizer.after(Fault.TOO_LARGE, 5000);
    IntStream.range(0, 40).forEach(page -> sizer.observe(1000, 1000));
    assertThat(sizer.nextPageRows()).isEqualTo(2500);
  }
}
