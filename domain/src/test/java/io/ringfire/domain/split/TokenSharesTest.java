package io.ringfire.domain.split;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TokenSharesTest {
  private static final TokenRange WHOLE = Partitioner.MURMUR3.wholeRing();

  @Test
  void aTokenBelongsToTheSplitThatReadsIt() {
    List<TokenRange> ranges = WHOLE.cut(12);
    TokenShares shares =
        TokenShares.ofSplits(
            IntStream.range(0, 4)
                .mapToObj(
                    i ->
                        new Split.Ranges(
                            List.of(ranges.get(i), ranges.get(i + 4), ranges.get(i + 8)),
                            List.of(),
                            0))
                .toList());
    for (int i = 0; i < ranges.size(); i++) {
      assertThat(List.of(ranges.get(i).start().add(BigInteger.ONE), ranges.get(i).end()))
          .map(shares::partitionOf)
          .containsOnly(i % 4);
    }
  }

  @Test
  void tokensAreSpreadOverThePartitionsOfTheirReplicas() {
    List<TokenRange> halves = WHOLE.cut(2);
    TokenShares shares =
        TokenShares.byReplica(
            new Ring(
                Partitioner.MURMUR3,
                List.of(
                    new Ring.Segment(halves.get(0), Set.of("a", "b")),
                    new Ring.Segment(halves.get(1), Set.of("c")))),
            2);
    Set<Integer> used = new HashSet<>();
    new Random(3)
        .longs(1000)
        .mapToObj(BigInteger::valueOf)
        .forEach(
            token -> {
              used.add(shares.partitionOf(token));
              assertThat(shares.hostsOf(shares.partitionOf(token)).contains("c"))
                  .isEqualTo(token.compareTo(halves.get(0).end()) > 0);
            });
    assertThat(used).hasSize(6);
  }
}
