package io.ringfire.domain.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.batching.BatchRules;
import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.schema.NativeType;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.settings.GroupingKey;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.write.WritePlan;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecoveryTest {
  private static final long SECOND = 1_000_000_000;

  private final AtomicLong clock = new AtomicLong();

  private Retries retries(Settings settings, int mostRepeats) {
    return new Retries(
        Retries.Bounds.from(settings), mostRepeats, clock::get, new Random(1)::nextDouble);
  }

  private List<Long> pausesUntilTheEnd(Retries retries, Fault fault) {
    List<Long> pauses = new ArrayList<>();
    for (OptionalLong pause = retries.after(fault);
        pause.isPresent();
        pause = retries.after(fault)) {
      pauses.add(pause.getAsLong());
      clock.addAndGet(pause.getAsLong());
    }
    return pauses;
  }

  @Test
  void pausesDoubleWithJitterUpToTenSeconds() {
    Retries retries = retries(Settings.DEFAULTS.with(Options.RETRY_COUNT, 20), Retries.ANY_NUMBER);
    List<Long> pauses = pausesUntilTheEnd(retries, Fault.OVERLOADED);

    assertThat(pauses).hasSize(20).doesNotHaveDuplicates();
    for (int i = 0; i < pauses.size(); i++) {
      long longest = Math.min(10 * SECOND, (SECOND / 50) << i);
      assertThat(pauses.get(i)).isBetween(longest / 2, longest);
    }
    assertThat(retries.account())
        .contains("Tried 21 times", "overloaded (21)", "query.retry.count");
  }

  @Test
  void withoutACountTheTimeEndsThem() {
    Retries retries = retries(Settings.DEFAULTS.with(Options.RETRY_COUNT, -1), Retries.ANY_NUMBER);
    pausesUntilTheEnd(retries, Fault.UNAVAILABLE);

    assertThat(clock.get()).isEqualTo(300 * SECOND);
    assertThat(retries.account()).contains("in 300.0 s", "query.retry.maxTimeMS");
  }

  @ParameterizedTest
  @CsvSource({
    "UNREACHABLE,3,3",
    "UNAVAILABLE,3,3",
    "OVERLOADED,3,3",
    "UNKNOWN_TABLE,3,3",
    "TIMEOUT,3,0",
    "NO_ANSWER,3,0",
    "CONNECTION_LOST,3,0",
    "SERVER_FAILED,3,0",
    "TOO_LARGE,0,0",
    "BAD_VALUE,0,0",
    "REFUSED,0,0"
  })
  void whatMustNotBeRepeatedIsRetriedOnlyIfNothingHappened(Fault fault, int ifSafe, int otherwise) {
    Settings three = Settings.DEFAULTS.with(Options.RETRY_COUNT, 3);

    assertThat(pausesUntilTheEnd(retries(three, Retries.ANY_NUMBER), fault)).hasSize(ifSafe);
    assertThat(pausesUntilTheEnd(retries(three, 0), fault)).hasSize(otherwise);
  }

  @Test
  void whatSeldomPassesIsGivenUpSoon() {
    assertThat(
            pausesUntilTheEnd(retries(Settings.DEFAULTS, Retries.ANY_NUMBER), Fault.SERVER_FAILED))
        .hasSize(7);
  }

  @Test
  void patienceFollowsTheSlowestRecentAnswer() {
    Patience patience = new Patience();
    patience.answered(3 * SECOND);
    assertThat(patience.nanos()).isEqualTo(12 * SECOND);

    IntStream.range(0, 500).forEach(i -> patience.answered(1000));
    assertThat(patience.nanos()).isEqualTo(2 * SECOND);
  }

  @Test
  void badRowsAreToleratedOnlyWithARecordAndUpToTheNumber() {
    TableName table = new TableName("ks", "t");
    BadRow row =
        new BadRow(table, null, Map.of("a\"b", "x\n\\\ud800"), new InvalidInputException("why"));
    Settings two = Settings.DEFAULTS.with(Options.BAD_ROWS_MOST, 2);
    Tolerance tolerance = Tolerance.from(two.with(Options.BAD_ROWS_PATH, "bad"));

    assertThat(row.toJson())
        .isEqualTo(
            "{\"table\":\"ks.t\",\"column\":null,\"reason\":\"why\",\"row\":{\"a\\\"b\":\"x\\u000a\\\\\\ud800\"}}");
    assertThatThrownBy(() -> Tolerance.from(two)).hasMessageContaining("badRows.path");
    assertThatThrownBy(() -> Tolerance.from(Settings.DEFAULTS).admit(row, 1)).isSameAs(row.error());
    tolerance.admit(row, 2);
    assertThatThrownBy(() -> tolerance.admit(row, 3)).hasMessageContainingAll("the 2 that", "why");
    assertThatThrownBy(() -> tolerance.admitAll(table, 3, true))
        .hasMessageContaining("3 rows for ks.t are bad");
  }

  @Test
  void aStreamOfIncrementsIsWarnedOfRestarts() {
    Table table =
        Table.builder("ks", "t")
            .partitionKey("k", NativeType.INT)
            .column("n", NativeType.COUNTER)
            .build();
    Function<Settings, List<String>> warnings =
        settings ->
            WritePlan.of(table, List.of("k", "n"), settings, ZoneOffset.UTC)
                .settingsInStream()
                .warnings();

    assertThat(warnings.apply(Settings.DEFAULTS))
        .singleElement()
        .asString()
        .contains("restarts", "ks.t", "counter twice");
    assertThat(warnings.apply(Settings.DEFAULTS.with(Options.ALLOW_REPEATS, true))).isEmpty();
  }

  @Test
  void incrementsAreGroupedByPartitionWhateverIsAskedFor() {
    Table table =
        Table.builder("ks", "t")
            .partitionKey("k", NativeType.INT)
            .column("n", NativeType.COUNTER)
            .build();
    WritePlan plan =
        WritePlan.of(
            table,
            List.of("k", "n"),
            Settings.DEFAULTS.with(Options.GROUPING_KEY, "none"),
            ZoneOffset.UTC);

    assertThat(BatchRules.of(plan).key()).isEqualTo(GroupingKey.PARTITION);
    assertThat(plan.settings().warnings())
        .singleElement()
        .asString()
        .contains("grouping.key has no effect");
  }
}
