package io.ringfire.domain.split;

import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.split.internal.SizedSplits;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Cuts a ring into splits that each cover the same number of tokens.
 *
 * <p>Each segment of the ring is assigned to its least loaded replica. The segments are put in a
 * sequence, node by node, and that sequence is cut into equal lengths. So the number of splits is
 * exact however many virtual nodes there are, the nodes share the work evenly, and at most one
 * split per node spans two nodes.
 */
public final class SplitPlanner {

  /**
   * A large ring gets more splits even for a small table, so that none has to carry more ranges
   * than about this.
   */
  private static final int USUAL_RANGES = 256;

  private SplitPlanner() {}

  /**
   * Plans a scan of a whole table.
   *
   * @param tableBytes the table's estimated size; 0 if that is unknown
   * @param parallelism how many tasks the engine runs at once
   */
  public static List<Split.Ranges> plan(
      Ring ring, long tableBytes, int parallelism, Settings settings) {
    return plan(ring, ring.partitioner().wholeRing(), tableBytes, parallelism, settings);
  }

  /** Plans a scan of some of a table's tokens. */
  public static List<Split.Ranges> plan(
      Ring ring, TokenRange tokens, long tableBytes, int parallelism, Settings settings) {
    TokenRange whole = ring.partitioner().wholeRing();
    long bytes =
        tokens.equals(whole)
            ? tableBytes
            : (long)
                ((double) tableBytes * tokens.width().doubleValue() / whole.width().doubleValue());
    List<Ring.Segment> segments =
        ring.segments().stream()
            .flatMap(
                segment ->
                    segment
                        .range()
                        .overlap(tokens)
                        .map(range -> new Ring.Segment(range, segment.replicas()))
                        .stream())
            .toList();
    int count =
        settings
            .find(Options.SPLIT_COUNT)
            .orElseGet(() -> count(segments.size(), bytes, parallelism, settings));
    List<Split.Ranges> splits = new ArrayList<>(count);
    // If a job asks for so few splits that each would hold too many ranges, each gets one
    // contiguous range instead, without preferred hosts.
    Deque<Ring.Segment> line =
        segments.size() > 2L * USUAL_RANGES * count
            ? new ArrayDeque<>(List.of(new Ring.Segment(tokens, Set.of())))
            : layOutByNode(segments);
    for (TokenRange share : tokens.cut(count)) {
      splits.add(split(take(line, share.width()), bytes / count));
    }
    return splits;
  }

  private static int count(int segments, long tableBytes, int parallelism, Settings settings) {
    double bySize = Math.ceil(tableBytes / (settings.get(Options.SPLIT_SIZE) * 1024.0 * 1024));
    return (int)
        Math.min(
            SizedSplits.MOST_SPLITS,
            Math.max(
                Math.max(bySize, Math.ceil((double) segments / USUAL_RANGES)),
                2.0 * Math.max(1, parallelism)));
  }

  private static Deque<Ring.Segment> layOutByNode(List<Ring.Segment> segments) {
    Map<String, List<Ring.Segment>> byNode = new TreeMap<>();
    Map<String, Double> load = new HashMap<>();
    Comparator<String> leastLoaded =
        Comparator.<String>comparingDouble(host -> load.getOrDefault(host, 0.0))
            .thenComparing(Comparator.naturalOrder());
    for (Ring.Segment segment : segments) {
      String node = segment.replicas().stream().min(leastLoaded).orElse("");
      load.merge(node, segment.range().width().doubleValue(), Double::sum);
      byNode.computeIfAbsent(node, unused -> new ArrayList<>()).add(segment);
    }
    Deque<Ring.Segment> line = new ArrayDeque<>();
    byNode.values().forEach(line::addAll);
    return line;
  }

  private static List<Ring.Segment> take(Deque<Ring.Segment> line, BigInteger width) {
    List<Ring.Segment> taken = new ArrayList<>();
    BigInteger missing = width;
    while (missing.signum() > 0) {
      Ring.Segment next = line.removeFirst();
      TokenRange range = next.range();
      if (range.width().compareTo(missing) > 0) {
        BigInteger cut = range.start().add(missing);
        line.addFirst(new Ring.Segment(new TokenRange(cut, range.end()), next.replicas()));
        next = new Ring.Segment(new TokenRange(range.start(), cut), next.replicas());
      }
      taken.add(next);
      missing = missing.subtract(next.range().width());
    }
    return taken;
  }

  /** Prefers the hosts that hold the largest part of the segments. */
  private static Split.Ranges split(List<Ring.Segment> segments, long bytes) {
    Map<String, BigInteger> held = new TreeMap<>();
    for (Ring.Segment segment : segments) {
      segment
          .replicas()
          .forEach(host -> held.merge(host, segment.range().width(), BigInteger::add));
    }
    BigInteger most = held.values().stream().reduce(BigInteger.ZERO, BigInteger::max);
    held.values().removeIf(width -> width.compareTo(most) < 0);
    return new Split.Ranges(
        segments.stream().map(Ring.Segment::range).toList(), List.copyOf(held.keySet()), bytes);
  }
}
