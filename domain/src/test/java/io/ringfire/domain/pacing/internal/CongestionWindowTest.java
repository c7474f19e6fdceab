package io.ringfire.domain.pacing.internal;

import static io.ringfire.domain.pacing.internal.SimulatedNode.MILLI;
import static io.ringfire.domain.pacing.internal.SimulatedNode.SECOND;
import static io.ringfire.domain.pacing.internal.SimulatedNode.percentile;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CongestionWindowTest {
  private static final int CORES = 8;

  private static SimulatedNode settled(SimulatedNode node, int executors) {
    for (int i = 0; i < executors; i++) {
      node.join(() -> 1);
    }
    node.run(30 * SECOND);
    node.run(30 * SECOND);
    return node;
  }

  /** How many requests wait ahead of the median request. */
  private static double queueOf(SimulatedNode node) {
    return (double) percentile(node.waits, 50) * CORES / node.service;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 20, 200})
  void executorsShareANodeFairlyAndKeepItBusyWithAShortQueue(int executors) {
    SimulatedNode node = settled(new SimulatedNode(CORES, 2 * MILLI, MILLI / 2), executors);
    IntSummaryStatistics answers =
        node.executors.stream().mapToInt(executor -> executor.answers).summaryStatistics();

    assertThat(node.utilization()).isGreaterThan(0.9);
    assertThat(queueOf(node))
        .as("fixed windows would queue %d", 128 * executors - CORES)
        .isLessThan(2 * CORES + 2.5 * executors);
    assertThat(answers.getMax()).isLessThan(2 * answers.getMin());
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "1, 10", "10, 100", "50, 1"})
  void thePipeToADistantNodeIsFilled(int serviceMillis, int roundTripMillis) {
    SimulatedNode node = new SimulatedNode(CORES, serviceMillis * MILLI, roundTripMillis * MILLI);

    assertThat(settled(node, 1).utilization()).isGreaterThan(0.85);
  }

  @Test
  void largeRequestsAreNotTakenForAQueue() {
    SimulatedNode node = new SimulatedNode(CORES, MILLI, MILLI / 2);
    node.sizes = 5;

    assertThat(settled(node, 1).utilization()).isGreaterThan(0.85);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30})
  void erraticLatenciesAreNotTakenForAQueue(int serviceMillis) {
    SimulatedNode node = new SimulatedNode(CORES, serviceMillis * MILLI, MILLI / 2);
    node.erratic = true;
    settled(node, 1).run(20 * SECOND * serviceMillis);

    assertThat(node.utilization()).isGreaterThan(0.85);
  }

  @ParameterizedTest
  @CsvSource({"1, 10", "10, 1"})
  void theWindowFollowsANodeThatChangesItsSpeed(int millisBefore, int millisAfter) {
    SimulatedNode node = settled(new SimulatedNode(CORES, millisBefore * MILLI, MILLI / 2), 1);
    node.service = millisAfter * MILLI;
    node.run(3 * SECOND);
    node.run(5 * SECOND);

    assertThat(node.utilization()).isGreaterThan(0.85);
    assertThat(queueOf(node)).isLessThan(3 * CORES);
  }

  @Test
  void anExecutorThatComesLateGetsNoMoreThanItsShare() {
    SimulatedNode node = settled(new SimulatedNode(CORES, 2 * MILLI, MILLI / 2), 1);
    settled(node, 1);

    assertThat((double) node.executors.get(1).answers / node.executors.get(0).answers)
        .isBetween(0.67, 1.5);
  }

  @Test
  void requestsThatAreLostDoNotBlockTheWindow() {
    SimulatedNode node = new SimulatedNode(CORES, 2 * MILLI, MILLI / 2);
    node.lost = 0.01;

    assertThat(settled(node, 1).utilization()).isGreaterThan(0.7);
  }

  @Test
  void aRequestThatHasLostItsPlaceDoesNotSetTheBaseLatency() {
    AtomicLong now = new AtomicLong();
    CongestionWindow window = new CongestionWindow(now::get, () -> now.get() / MILLI, () -> 1);
    assertThat(window.nanosUntilRoom()).isZero();
    now.set(1024 * MILLI);
    CongestionWindow.Slot late = window.take();
    now.addAndGet(60 * MILLI);
    assertThat(window.nanosUntilRoom()).isZero();
    CongestionWindow.Slot alone = window.take();
    now.addAndGet(MILLI);
    window.answered(late, 1000);
    window.answered(alone, 1000);

    for (int round = 0; round < 20; round++) {
      List<CongestionWindow.Slot> sent = new ArrayList<>();
      while (window.nanosUntilRoom() == 0) {
        sent.add(window.take());
      }
      assertThat(sent).as("10 ms is a queue, as the base is 1 ms").hasSizeLessThanOrEqualTo(4);
      now.addAndGet(10 * MILLI);
      sent.forEach(slot -> window.answered(slot, 1000));
    }
  }

  @Test
  void aWindowThatIsNotUsedDoesNotGrow() {
    SimulatedNode node = new SimulatedNode(CORES, 2 * MILLI, MILLI / 2);
    SimulatedNode.Executor executor = node.join(() -> 1);
    executor.ceiling = 2;
    node.run(10 * SECOND);
    executor.ceiling = 128;
    node.run(3 * MILLI);

    assertThat(executor.inFlight).isLessThan(2 * CORES);
  }
}
