package io.ringfire.domain.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.NativeType;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RowChangeTest {
  private static final Table TABLE =
      Table.builder("ks", "t")
          .partitionKey("k", NativeType.INT)
          .clustering("c", NativeType.INT)
          .column("v", NativeType.INT)
          .column("w", NativeType.INT)
          .staticColumn("s", NativeType.INT)
          .build();
  private static final WritePlanner PLANNER =
      RowChange.planner(TABLE, Settings.DEFAULTS, ZoneOffset.UTC);

  @Test
  void anUpdateNamesOnlyItsColumns() {
    RowChange both = RowChange.update(TABLE, List.of("s", "v"), PLANNER);
    assertThat(both.onRow().kind()).isEqualTo(WritePlan.Kind.UPDATE);
    assertThat(Column.names(both.onRow().columns())).containsExactly("k", "c", "v", "s");
    assertThat(Column.names(both.onStatics().columns())).containsExactly("k", "s");
    assertThat(RowChange.update(TABLE, List.of("v"), PLANNER).onStatics()).isNull();
    assertThatThrownBy(() -> RowChange.update(TABLE, List.of("c"), PLANNER))
        .hasMessageContainingAll("'c' of ks.t", "primary key");
  }

  @Test
  void aPartitionWithoutRowsLosesOnlyItsStaticValues() {
    assertThat(RowChange.delete(TABLE, PLANNER).onStatics().change())
        .isEqualTo(new Change.Delete(List.of(TABLE.column("s")), null));
  }

  @Test
  void deletesComeBeforeTheInsertsOfTheirStatement() {
    assertThat(Stamps.from(RowChange.beforeInserts(TABLE, Settings.DEFAULTS, 500)).writeTime())
        .isEqualTo(new StampSource.Constant(499));
    assertThat(
            Stamps.from(
                    RowChange.beforeInserts(
                        TABLE, Settings.DEFAULTS.with(Options.WRITETIME, 77), 500))
                .writeTime())
        .isEqualTo(new StampSource.Constant(76));
  }

  @Test
  void optionsThatNeedAnInputColumnAreRefused() {
    assertThatThrownBy(
            () ->
                RowChange.planner(
                    TABLE, Settings.DEFAULTS.withOptions(Map.of("ttl", "v")), ZoneOffset.UTC))
        .hasMessageContaining("only numbers for ttl");
  }

  @Test
  void aTaskWaitsForAClockThatLagsALittle() {
    Table table = Table.builder("ks", "t").partitionKey("k", NativeType.INT).build();
    assertThat(RowChange.microsToWait(table, 1000, 2000)).isZero();
    assertThat(RowChange.microsToWait(table, 3000, 2000)).isEqualTo(1000);
    assertThatThrownBy(() -> RowChange.microsToWait(table, 61_000_000, 1_000_000))
        .hasMessageContainingAll("ks.t", "60 s behind");
  }
}
