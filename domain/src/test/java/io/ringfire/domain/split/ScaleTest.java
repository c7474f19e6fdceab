package io.ringfire.domain.split;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScaleTest {
  private static Ring ring(int nodes) {
    Random random = new Random(nodes);
    return new Ring(
        Partitioner.MURMUR3,
        Partitioner.MURMUR3.wholeRing().cut(nodes * 256).stream()
            .map(range -> new Ring.Segment(range, Set.of("node" + random.nextInt(nodes))))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 100})
  void noSplitCarriesMoreForALargerRing(int nodes) {
    for (Settings settings :
        List.of(Settings.DEFAULTS, Settings.DEFAULTS.with(Options.SPLIT_COUNT, 2))) {
      List<Split.Ranges> splits = SplitPlanner.plan(ring(nodes), 0, 2, settings);

      assertThat(splits).allMatch(split -> split.ranges().size() <= 512);
      // A ring refuses gaps and overlaps.
      assertThat(
              new Ring(
                      Partitioner.MURMUR3,
                      splits.stream()
                          .flatMap(split -> split.ranges().stream())
                          .map(range -> new Ring.Segment(range, Set.of()))
                          .toList())
                  .segments())
          .hasSize(1);
    }
  }

  @Test
  void lookupsAreSharedOutByTheHostsOfTheirKeys() {
    List<Split.Keys> mixed =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    new Split.Keys(
                        List.of(
                            IntStream.range(100 * i, 100 * i + 100)
                                .<Object>mapToObj(key -> key)
                                .toList()),
                        0,
                        100,
                        List.of()))
            .toList();
    Function<List<Object>, List<String>> replicas = key -> List.of("node" + (int) key.get(0) % 4);

    List<Split.Keys> placed = LookupPlanner.nearReplicas(mixed, replicas);

    assertThat(placed.stream().flatMap(Split.Keys::keys))
        .containsExactlyInAnyOrderElementsOf(mixed.stream().flatMap(Split.Keys::keys).toList());
    assertThat(placed)
        .allMatch(split -> split.keys().map(replicas).allMatch(split.preferredHosts()::equals));
  }
}
