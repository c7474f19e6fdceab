package io.ringfire.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.testkit.SentRequest;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResultsTest {
  private static final List<Contestant> ALL = List.of(Contestant.values());

  /** Takes wall seconds in the order of the contestants. Each uses half as much CPU. */
  private static Results results(Job job, List<Contestant> contestants, double... seconds) {
    Results results = new Results(contestants);
    for (int i = 0; i < seconds.length; i++) {
      for (double noise : List.of(9.0, 0.0, -0.01)) {
        add(results, Task.of(job, 1), contestants.get(i), seconds[i] + noise);
      }
    }
    return results;
  }

  private static void add(Results results, Task task, Contestant contestant, double seconds) {
    results.add(task, contestant, new Measurement(seconds, seconds / 2, 70, Digest.NONE));
  }

  private static String race(Job job, double... seconds) {
    return RaceReport.againstGoals("Here.", results(job, ALL, seconds));
  }

  @Test
  void aRatioAtItsLimitMeetsIt() {
    assertThat(race(Job.WRITE_UNIQUE, 2, 2.1, 5, 2, 1.6))
        .contains(
            """
            |Job|Ringfire|Ringfire, Spark 4|Incumbent|Incumbent, tuned|Driver|Goal|\
            Times as fast as the incumbent|Times as fast as its best|Share of its CPU|\
            Time over the driver's|Spark 4 over 3.5|
            |-|-|-|-|-|-|-|-|-|-|-|-|
            |write-unique|2.00 (1.00)|2.10 (1.05)|5.00 (2.50)|2.00 (1.00)|1.60 (0.80)|2.5|\
            2.50 met|1.00 met|0.40 met|1.25 met|1.05 met|
            """)
        .endsWith("Nothing that was judged was missed.\n");
  }

  @Test
  void everyMissIsListed() {
    assertThat(race(Job.WRITE_UNIQUE, 2, 2.2, 4, 1.9, 1.5))
        .contains("|**2.00 missed**|")
        .endsWith(
            """
            Missed:

            - write-unique: "Times as fast as the incumbent" is 2.000, and must be at least 2.5.
            - write-unique: "Times as fast as its best" is 0.950, and must be at least 1.0.
            - write-unique: "Share of its CPU" is 0.500, and must be at most 0.4.
            - write-unique: "Time over the driver's" is 1.333, and must be at most 1.3.
            - write-unique: "Spark 4 over 3.5" is 1.100, and must be at most 1.05.
            """);
  }

  @Test
  void beingNearTheDriverExcusesOnlyTheGoal() {
    assertThat(race(Job.SCAN_WIDE, 2, 2, 1.9, 3, 1.8))
        .contains("|0.95 met, near the driver|**0.95 missed**|**1.05 missed**|");
  }

  @Test
  void cpuAndTheDriverBindOnlyWritesAndScans() {
    assertThat(race(Job.COUNT, 2, 2, 3, 3, 1)).contains("|1.50 met|1.50 met|0.67|2.00|1.00 met|");
  }

  @Test
  void parityAsksOnlyForTheIncumbentsSpeed() {
    assertThat(
            RaceReport.againstParity(
                "Here.", results(Job.WRITE_MIXED, Contestant.DEFAULTS, 0.05, 0.06)))
        .contains("|write-mixed|0.050 (0.03)|0.060 (0.03)|1.0|1.20 met|0.83|\n");
  }

  @Test
  void aShapeThatTheIncumbentFailsHasNoRatio() {
    Results results = results(Job.SCAN_BLOBS, Contestant.DEFAULTS, 1, 2);
    results.addFailure(Job.SCAN_BLOBS, Contestant.INCUMBENT, "its JVM stopped");

    assertThat(RaceReport.againstParity("Here.", results))
        .contains(
            "|scan-blobs|1.00 (0.50)|failed|1.0|\n",
            "Incumbent failed at scan-blobs: `its JVM stopped`");
  }

  @Test
  void onlyRingfiresWarningsAreAMiss() {
    Results results = results(Job.WRITE_HOT, Contestant.DEFAULTS, 1, 2);
    results.addWarnings(Contestant.INCUMBENT, 3);
    assertThat(RaceReport.againstParity("Here.", results))
        .contains("Ringfire 0 met; Incumbent 3.")
        .doesNotContain("Missed");

    results.addWarnings(Contestant.RINGFIRE, 1);
    results.addWarnings(Contestant.RINGFIRE, 0);
    assertThat(RaceReport.againstParity("Here.", results))
        .endsWith("- Ringfire: batch warnings 1; there must be none.\n");
  }

  @Test
  void theServersShareIsOfRingfiresTurn() {
    Results results = new Results(Contestant.DEFAULTS);
    Measurement client = new Measurement(2, 1, 0, Digest.NONE);
    results.add(Task.of(Job.SCAN_HOT, 1), Contestant.RINGFIRE, client.withNodeCpu(3));
    results.add(Task.of(Job.SCAN_HOT, 1), Contestant.INCUMBENT, client.withNodeCpu(1));

    assertThat(RaceReport.againstParity("Here.", results)).contains("|1.00 met|1.00|0.75|\n");
  }

  @Test
  void eachRoundHasAnotherFirstAndOtherNeighbours() {
    List<List<Contestant>> rounds =
        IntStream.range(2, 5).mapToObj(r -> Race.order(ALL, r)).toList();

    assertThat(rounds)
        .allSatisfy(turns -> assertThat(turns).containsExactlyInAnyOrderElementsOf(ALL));
    assertThat(rounds.stream().map(turns -> turns.get(0))).doesNotHaveDuplicates();
    for (Contestant contestant : ALL) {
      assertThat(
              rounds.stream()
                  .map(turns -> turns.get(Math.floorMod(turns.indexOf(contestant) - 1, ALL.size())))
                  .distinct())
          .hasSize(2);
    }
  }

  @Test
  void timeMayGrowTwelvefold() {
    Task small = Task.of(Job.SCAN_WIDE, 1);
    Results results = results(Job.SCAN_WIDE, List.of(Contestant.RINGFIRE), 1);
    add(results, small.scaled(10), Contestant.RINGFIRE, 12);
    assertThat(Growth.report(List.of(small), results))
        .contains("|scan-wide|2,000,000|1.00|12.00|12.00 met|70|");

    add(results, small.scaled(10), Contestant.RINGFIRE, 13);
    assertThat(Growth.report(List.of(small), results)).contains("|**12.50 missed**|");
  }

  @Test
  void latenciesAreRanked() {
    List<Double> millis = IntStream.range(0, 200).mapToObj(i -> 200.0 - i).toList();

    assertThat(Foreground.row("nothing", "-", millis))
        .containsExactly("nothing", "-", "200", "100.00", "198.00", "200.00");
  }

  @Test
  void oneForeignPartitionMakesARequestStray() {
    List<SentRequest.Statement> rows =
        Stream.of(1, 2)
            .map(size -> new SentRequest.Statement("INSERT", List.of(ByteBuffer.allocate(size))))
            .toList();
    SentRequest request = new SentRequest(rows, "ONE", 0, 1, 0);

    assertThat(Routing.Tally.of(request, key -> true)).isEqualTo(new Routing.Tally(1, 2, 0, 0));
    assertThat(Routing.Tally.of(request, key -> key.remaining() == 1))
        .isEqualTo(new Routing.Tally(1, 2, 1, 2));
  }
}
