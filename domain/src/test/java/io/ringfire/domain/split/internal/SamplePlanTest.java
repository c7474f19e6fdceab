package io.ringfire.domain.split.internal;

import static io.ringfire.domain.schema.NativeType.INT;
import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.domain.read.Restriction;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.read.Selection;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SamplePlanTest {
  private static final long HUGE = 1L << 40;
  private static final Table TABLE =
      Table.builder("ks", "t").partitionKey("k", INT).column("n", INT).build();
  private static final ScanPlan SCAN =
      new ScanPlan(
          TABLE, List.of(TABLE.column("n")), Settings.DEFAULTS.with(Options.JOB_READ_ROWS, 1));

  private static ScanPlan lookUp(int keys) {
    List<Object> values = IntStream.range(0, keys).<Object>mapToObj(key -> key).toList();
    return SCAN.withSelection(
        new Selection(
            List.of(new Restriction.OneOf(TABLE.column("k"), values)), List.of(), false, false));
  }

  @Test
  void aSampleReadsTheKeyAndIgnoresTheJobsLimit() {
    ScanPlan sample = SamplePlan.of(SCAN, 0).orElseThrow();
    assertThat(Column.names(sample.columns())).containsExactly("k", "n");
    assertThat(sample.settings().isSet(Options.JOB_READ_ROWS)).isFalse();
  }

  @Test
  void onlyFewKeysOfAHugeTableAreSampled() {
    assertThat(SamplePlan.of(SCAN, HUGE)).isEmpty();
    assertThat(SamplePlan.of(lookUp(101), HUGE)).isEmpty();
    assertThat(SamplePlan.of(lookUp(100), HUGE).orElseThrow().selection())
        .isEqualTo(lookUp(100).selection());
    assertThat(SamplePlan.of(lookUp(101), 0).orElseThrow().readsWholeRing()).isTrue();
  }
}
