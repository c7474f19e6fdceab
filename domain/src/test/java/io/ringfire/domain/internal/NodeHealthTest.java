package io.ringfire.domain.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NodeHealthTest {
  private static final long SECOND = 1_000_000_000;

  private final NodeHealth node = new NodeHealth(0);

  @Test
  void fourFailuresInARowShunANodeForTwentySeconds() {
    IntStream.range(0, 3).forEach(unused -> node.failed(0));
    node.answered(0);
    IntStream.range(0, 3).forEach(unused -> node.failed(0));
    assertThat(node.isShunned(0)).isFalse();

    node.failed(0);
    assertThat(node.isShunned(19 * SECOND)).isTrue();
    assertThat(node.isShunned(20 * SECOND)).isFalse();
  }

  @Test
  void aLostAnswerShunsOnlyANodeThatGivesNoOthers() {
    node.answered(3 * SECOND);
    node.stalled(0, 4 * SECOND);
    assertThat(node.isShunned(4 * SECOND)).isFalse();

    node.stalled(4 * SECOND, 8 * SECOND);
    assertThat(node.isShunned(8 * SECOND)).isTrue();

    node.answered(9 * SECOND);
    assertThat(node.isShunned(9 * SECOND)).isFalse();
  }
}
