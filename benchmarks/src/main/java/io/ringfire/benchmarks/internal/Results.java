package io.ringfire.benchmarks.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The measurements of a race. A figure is NaN for a contestant that did not run, or failed. */
final class Results {
  private record Entry(Task task, Contestant contestant) {}

  private record Attempt(Job job, Contestant contestant) {}

  private final List<Contestant> contestants;
  private final Map<Entry, List<Measurement>> runs = new LinkedHashMap<>();
  private final Map<Attempt, String> failures = new HashMap<>();
  private final Map<Contestant, Long> warnings = new EnumMap<>(Contestant.class);

  Results(List<Contestant> contestants) {
    this.contestants = contestants;
  }

  void add(Task task, Contestant contestant, Measurement measurement) {
    runs.computeIfAbsent(new Entry(task, contestant), unused -> new ArrayList<>()).add(measurement);
  }

  void addFailure(Job job, Contestant contestant, String reason) {
    failures.put(new Attempt(job, contestant), reason);
  }

  void addWarnings(Contestant contestant, long count) {
    warnings.merge(contestant, count, Long::sum);
  }

  List<Contestant> contestants() {
    return contestants;
  }

  List<Task> tasks() {
    return runs.keySet().stream().map(Entry::task).distinct().toList();
  }

  Optional<String> failure(Job job, Contestant contestant) {
    return Optional.ofNullable(failures.get(new Attempt(job, contestant)));
  }

  /** The batch warnings of all a contestant's turns, those of warming up included. */
  long warnings(Contestant contestant) {
    return warnings.getOrDefault(contestant, 0L);
  }

  double wall(Task task, Contestant contestant) {
    return median(task, contestant, Measurement::wallSeconds);
  }

  double cpu(Task task, Contestant contestant) {
    return median(task, contestant, Measurement::cpuSeconds);
  }

  /** Of the CPU that the client and the nodes used together. */
  double nodeShare(Task task, Contestant contestant) {
    return median(task, contestant, Measurement::nodeShare);
  }

  /** The most of any round; 0 if none saw a collection. */
  long liveHeapMiB(Task task, Contestant contestant) {
    return runs(task, contestant).mapToLong(Measurement::liveHeapMiB).max().orElse(0);
  }

  private double median(Task task, Contestant contestant, ToDoubleFunction<Measurement> figure) {
    double[] sorted = runs(task, contestant).mapToDouble(figure).sorted().toArray();
    if (sorted.length == 0 || failure(task.job(), contestant).isPresent()) {
      return Double.NaN;
    }
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private Stream<Measurement> runs(Task task, Contestant contestant) {
    return runs.getOrDefault(new Entry(task, contestant), List.of()).stream();
  }
}
