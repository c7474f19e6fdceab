package io.ringfire.app.trials;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.split.Partitioner;
import io.ringfire.domain.split.Ring;
import io.ringfire.domain.split.Split;
import io.ringfire.domain.split.SplitPlanner;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Plans scans of simulated rings with 256 random tokens for each node, and three replicas. It needs
 * no cluster.
 */
class ScaleTrial {
  private record Figures(
      double millis, double allocatedMiB, int largestTaskBytes, double busiestNode, int tasks) {}

  @ParameterizedTest
  @ValueSource(longs = {100_000_000_000L, 0})
  void planningGrowsWithTheRingAndTasksDoNot(long bytesPerNode) throws IOException {
    Figures small = plan(100, bytesPerNode);
    Figures large = plan(1000, bytesPerNode);

    assertThat(large.millis / small.millis).isLessThan(25);
    assertThat(large.allocatedMiB / small.allocatedMiB).isLessThan(15);
    assertThat(large.largestTaskBytes).isLessThan(32 << 10);
    assertThat((double) large.largestTaskBytes / small.largestTaskBytes).isLessThan(1.5);
    assertThat(large.busiestNode)
        .as("a tenth above the mean, and one task")
        .isLessThan(1.1 + 1000.0 / large.tasks);
  }

  private static List<Ring.Segment> segments(int nodes) {
    Random random = new Random(nodes);
    TreeMap<Long, String> owners = new TreeMap<>();
    IntStream.range(0, nodes)
        .mapToObj(node -> "10.0." + node / 256 + "." + node % 256)
        .forEach(host -> random.longs(256).forEach(token -> owners.put(token, host)));
    List<Long> tokens = List.copyOf(owners.keySet());
    List<Ring.Segment> segments = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      Set<String> replicas = new HashSet<>();
      for (int next = i; replicas.size() < 3; next++) {
        replicas.add(owners.get(tokens.get(next % tokens.size())));
      }
      Partitioner.MURMUR3
          .unwrap(
              BigInteger.valueOf(tokens.get(Math.floorMod(i - 1, tokens.size()))),
              BigInteger.valueOf(tokens.get(i)))
          .forEach(range -> segments.add(new Ring.Segment(range, replicas)));
    }
    return segments;
  }

  private static Figures plan(int nodes, long bytesPerNode) throws IOException {
    List<Ring.Segment> segments = segments(nodes);
    Supplier<List<Split.Ranges>> planner =
        () ->
            SplitPlanner.plan(
                new Ring(Partitioner.MURMUR3, segments),
                nodes * bytesPerNode,
                8,
                Settings.DEFAULTS);
    double millis =
        1000
            * IntStream.range(0, 9)
                .mapToDouble(run -> Trial.seconds(() -> assertThat(planner.get()).isNotEmpty()))
                .sorted()
                .toArray()[4];
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    double heap = Trial.liveHeapMiB();
    long allocated = threads.getCurrentThreadAllocatedBytes();
    List<Split.Ranges> splits = planner.get();
    double allocatedMiB =
        (threads.getCurrentThreadAllocatedBytes() - allocated) / (double) (1 << 20);
    double kept = Trial.liveHeapMiB() - heap;

    int largest = 0;
    Map<String, Double> load = new HashMap<>();
    for (Split.Ranges split : splits) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream output = new ObjectOutputStream(bytes)) {
        output.writeObject(split);
      }
      largest = Math.max(largest, bytes.size());
    }
    TreeMap<BigInteger, Ring.Segment> byEnd = new TreeMap<>();
    segments.forEach(segment -> byEnd.put(segment.range().end(), segment));
    // The driver spreads the requests for a range over its replicas.
    splits.stream()
        .flatMap(split -> split.ranges().stream())
        .forEach(
            range ->
                byEnd
                    .ceilingEntry(range.end())
                    .getValue()
                    .replicas()
                    .forEach(host -> load.merge(host, range.width().doubleValue(), Double::sum)));
    Map<String, Double> preferred = new HashMap<>();
    splits.forEach(
        split ->
            split
                .preferredHosts()
                .forEach(
                    host ->
                        preferred.merge(host, 1.0 / split.preferredHosts().size(), Double::sum)));
    double busiest = Collections.max(preferred.values()) * nodes / splits.size();
    Trial.report(
        "%d nodes, %d TB: %d tasks in %.0f ms, %.0f MiB allocated, %.0f MiB kept, at most %d bytes a split; the busiest node is preferred by %.2fx the mean of tasks and serves %.2fx the mean of data",
        nodes,
        nodes * bytesPerNode / 1_000_000_000_000L,
        splits.size(),
        millis,
        allocatedMiB,
        kept,
        largest,
        busiest,
        Collections.max(load.values())
            * nodes
            / load.values().stream().mapToDouble(width -> width).sum());
    return new Figures(millis, allocatedMiB, largest, busiest, splits.size());
  }
}
