package io.ringfire.domain.write;

import static io.ringfire.domain.schema.NativeType.INT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.schema.StampKind;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritePlannerTest {
  private static final Table TABLE =
      Table.builder("ks", "t")
          .partitionKey("k", INT)
          .clustering("c", INT)
          .clustering("d", INT)
          .column("list", CqlType.listOf(INT))
          .column("set", CqlType.setOf(INT))
          .column("map", CqlType.mapOf(INT, INT))
          .column("frozen", CqlType.listOf(INT).freeze())
          .column("v", INT)
          .staticColumn("s", INT)
          .build();
  private static final WritePlanner PLANNER =
      new WritePlanner(TABLE, Settings.DEFAULTS, Stamps.from(Settings.DEFAULTS), ZoneOffset.UTC);

  private static WritePlan edit(String column, CollectionEdit edit) {
    return PLANNER.save(List.of("k", "c", "d", column), Map.of(column, edit));
  }

  @ParameterizedTest
  @CsvSource({
    "list, OVERWRITE APPEND PREPEND REMOVE",
    "set, OVERWRITE APPEND REMOVE",
    "map, OVERWRITE APPEND",
    "frozen, OVERWRITE",
    "v, none"
  })
  void eachTypeHasItsOperations(String column, String possible) {
    for (CollectionEdit edit : CollectionEdit.values()) {
      if (possible.contains(edit.name())) {
        assertThat(edit(column, edit).kind())
            .isEqualTo(
                edit == CollectionEdit.OVERWRITE ? WritePlan.Kind.INSERT : WritePlan.Kind.UPDATE);
      } else {
        assertThatThrownBy(() -> edit(column, edit))
            .hasMessageContainingAll("ks.t", "'" + column + "'");
      }
    }
  }

  @Test
  void aGrowingListIsSentOnceAndInTurn() {
    assertThat(edit("list", CollectionEdit.PREPEND))
        .matches(plan -> !plan.isIdempotent() && plan.isSerialWithinPartition());
    assertThat(edit("set", CollectionEdit.APPEND))
        .matches(plan -> plan.isIdempotent() && !plan.isSerialWithinPartition());
  }

  @Test
  void aDeleteTakesAPrefixOfTheKeyInAnyOrder() {
    assertThat(Column.names(PLANNER.delete(List.of("c", "k"), List.of()).columns()))
        .containsExactly("k", "c");
    assertThat(Column.names(PLANNER.delete(List.of("k", "c", "d"), List.of("s")).columns()))
        .containsExactly("k");
    assertThatThrownBy(() -> PLANNER.delete(List.of("k", "d"), List.of()))
        .hasMessageContaining("'c' is missing");
    assertThatThrownBy(() -> PLANNER.delete(List.of("k", "v"), List.of()))
        .hasMessageContaining("'v' is not in the primary key");
    assertThatThrownBy(() -> PLANNER.delete(List.of("k"), List.of("v")))
        .hasMessageContaining("only from single rows");
  }

  @Test
  void whatADeleteCannotUseEarnsAWarning() {
    Settings settings =
        Settings.DEFAULTS.with(Options.WRITE_TTL, 5).with(Options.IF_NOT_EXISTS, true);
    assertThat(
            new WritePlanner(TABLE, settings, Stamps.from(settings), ZoneOffset.UTC)
                .delete(List.of("k"), List.of())
                .settings()
                .warnings())
        .hasSize(2)
        .allMatch(warning -> warning.contains("no effect on a delete"));
  }

  @Test
  void stampsAreExactOrRefused() {
    assertThat(StampSource.constant(StampKind.TTL, Duration.ofDays(1)))
        .isEqualTo(new StampSource.Constant(86_400));
    assertThat(StampSource.constant(StampKind.WRITETIME, Instant.ofEpochSecond(1, 2000)))
        .isEqualTo(new StampSource.Constant(1_000_002));
    assertThatThrownBy(() -> StampSource.constant(StampKind.TTL, Duration.ofMillis(500)))
        .hasMessageContaining("whole number of seconds");
    assertThatThrownBy(() -> StampSource.constant(StampKind.TTL, Options.LONGEST_TTL + 1))
        .hasMessageContaining("is not a TTL");
  }
}
