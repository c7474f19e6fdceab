package io.ringfire.domain.split;

import io.ringfire.domain.read.Restriction;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.read.Selection;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.NativeType;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.split.internal.SizedSplits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Divides the partition keys of a lookup among splits, without ever building all the keys at once.
 */
public final class LookupPlanner {
  private static final long MOST_KEYS_PER_SPLIT = 100_000;

  private LookupPlanner() {}

  /**
   * Plans the splits of a selection that is a lookup. If it lists its partitions, the splits have
   * no lists, and their numbers are positions in {@link Selection#listed}.
   *
   * @param parallelism how many tasks the engine runs at once
   */
  public static List<Split.Keys> plan(Selection selection, int parallelism, Settings settings) {
    List<List<Object>> lists =
        selection.partitionKey().stream().map(Restriction.OneOf::values).toList();
    long keys =
        Math.max(selection.listed().size(), Selection.combinations(selection.partitionKey()));
    long threshold = settings.get(Options.IN_TO_LOOKUPS);
    boolean spread =
        threshold > 0
            && Math.max(keys, Selection.combinations(selection.restrictions())) >= threshold;
    int count =
        spread
            ? (int)
                Math.min(
                    SizedSplits.MOST_SPLITS,
                    Math.min(keys, Math.max(parallelism, keys / MOST_KEYS_PER_SPLIT)))
            : 1;
    List<Split.Keys> splits = new ArrayList<>();
    long from = 0;
    for (int i = 0; i < count; i++) {
      long to = from + keys / count + (i < keys % count ? 1 : 0);
      // A single list is cut, so that each task is sent only its own keys.
      splits.add(
          lists.size() == 1
              ? new Split.Keys(
                  List.of(lists.get(0).subList((int) from, (int) to)), 0, to - from, List.of())
              : new Split.Keys(lists, from, to, List.of()));
      from = to;
    }
    return splits;
  }

  /**
   * Makes each split prefer the hosts that hold its keys. If the splits divide a single list of
   * keys, the keys are first regrouped by host. With very many keys, the splits are returned
   * unchanged.
   *
   * @param replicas gives the hosts of a key
   */
  public static List<Split.Keys> nearReplicas(
      List<Split.Keys> splits, Function<List<Object>, List<String>> replicas) {
    long keys = splits.stream().mapToLong(split -> split.to() - split.from()).sum();
    if (keys > MOST_KEYS_PER_SPLIT) {
      return splits;
    }
    if (splits.size() == 1 || splits.get(0).lists().size() > 1) {
      return splits.stream().map(split -> preferringMost(split, replicas)).toList();
    }
    Map<String, List<Object>> byHost = new TreeMap<>();
    splits.stream()
        .flatMap(Split.Keys::keys)
        .forEach(
            key -> {
              String host =
                  replicas.apply(key).stream()
                      .min(
                          Comparator.comparingInt(
                              one -> byHost.getOrDefault(one, List.of()).size()))
                      .orElse("");
              byHost.computeIfAbsent(host, unused -> new ArrayList<>()).add(key.get(0));
            });
    List<Object> line = byHost.values().stream().flatMap(List::stream).toList();
    List<Split.Keys> placed = new ArrayList<>();
    int from = 0;
    for (Split.Keys split : splits) {
      int size = (int) (split.to() - split.from());
      placed.add(
          preferringMost(
              new Split.Keys(List.of(line.subList(from, from + size)), 0, size, List.of()),
              replicas));
      from += size;
    }
    return placed;
  }

  /** Prefers the hosts that hold the most keys, if that is at least half of them. */
  private static Split.Keys preferringMost(
      Split.Keys split, Function<List<Object>, List<String>> replicas) {
    Map<String, Long> held = new TreeMap<>();
    split
        .keys()
        .forEach(key -> replicas.apply(key).forEach(host -> held.merge(host, 1L, Long::sum)));
    long needed = held.values().stream().reduce((split.to() - split.from() + 1) / 2, Math::max);
    held.values().removeIf(count -> count < needed);
    return split.preferring(List.copyOf(held.keySet()));
  }

  /**
   * Whether several lookups of a join may be sent as one request, with an IN on the partition key.
   * Each key must have at most one row, so that the response is bounded. Equal keys must have equal
   * bytes, because the server merges keys that compare equal. A job that sets the concurrency, rate
   * or page size of its reads gets one request for each key.
   */
  public static boolean mayShareRequests(ScanPlan plan) {
    List<Column> key = plan.table().primaryKey();
    return key.size() == 1
        && key.get(0).type() instanceof NativeType type
        && !type.hasSeveralForms()
        // The server shortens an IPv4-mapped address in a bound list.
        && type != NativeType.INET
        && plan.selection().others().isEmpty()
        && plan.clause().cql().isEmpty()
        && Stream.of(Options.CONCURRENT_READS, Options.READS_PER_SECOND, Options.PAGE_ROWS)
            .noneMatch(plan.settings()::isSet);
  }
}
