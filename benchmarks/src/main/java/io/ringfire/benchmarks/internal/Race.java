package io.ringfire.benchmarks.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Has contestants take turns at tasks, in an order that changes from round to round. */
final class Race {
  /** Stands around the timed part of each turn. */
  interface Observer {
    Observer NONE = (contestant, task, turn) -> turn.get();

    Measurement observe(Contestant contestant, Task task, Supplier<Measurement> turn);
  }

  /** The share of the rows in each round of warming up but the last. */
  private static final double EARLY_SHARE = 0.2;

  private static final int TINY_REPEATS = 15;

  private final Track track;
  private final Workers workers;
  private final Setup setup;
  private final List<Contestant> contestants;
  private final Results results;
  private int roundsRun;

  Race(Track track, Workers workers, Setup setup, List<Contestant> contestants) {
    this.track = track;
    this.workers = workers;
    this.setup = setup;
    this.contestants = contestants;
    this.results = new Results(contestants);
  }

  Results run(List<Task> tasks) {
    return warmUp(tasks).measure(tasks, Observer.NONE);
  }

  Race warmUp(List<Task> tasks) {
    tasks.forEach(track::prepare);
    List<Task> early = tasks.stream().map(task -> task.scaled(EARLY_SHARE)).toList();
    for (int left = setup.warmUps(); left > 0; left--) {
      round(0, left > 1 ? early : tasks, Observer.NONE);
    }
    return this;
  }

  Results measure(List<Task> tasks, Observer observer) {
    for (int round = 1; round <= setup.rounds(); round++) {
      round(round, tasks, observer);
    }
    return results;
  }

  /** A single round, for an observer who counts rather than times. */
  Results once(List<Task> tasks, Observer observer) {
    round(1, tasks, observer);
    return results;
  }

  /** Round 0 does not count. */
  private void round(int round, List<Task> tasks, Observer observer) {
    tasks.forEach(track::prepare);
    for (Task task : tasks) {
      for (long left = task.job().isTiny() ? setup.scaled(TINY_REPEATS) : 1; left > 0; left--) {
        for (Contestant contestant : order(contestants, roundsRun)) {
          if (results.failure(task.job(), contestant).isEmpty()) {
            attempt(round, contestant, task, observer);
          }
        }
      }
    }
    roundsRun++;
  }

  /** A turn leaves its mark on the server, so nobody always follows the same rival. */
  static List<Contestant> order(List<Contestant> contestants, int roundsRun) {
    List<Contestant> turns = new ArrayList<>(contestants);
    Collections.rotate(turns, roundsRun);
    if (roundsRun % 2 == 1) {
      Collections.reverse(turns.subList(1, turns.size()));
    }
    return turns;
  }

  /** Only the incumbent's failure at a shape is a finding. Any other ends the run. */
  private void attempt(int round, Contestant contestant, Task task, Observer observer) {
    String turn =
        String.format(
            Locale.ROOT,
            "%-8s %-17s %,10d %-16s",
            round > 0 ? "round " + round : "warm-up",
            task.job(),
            task.rows(),
            contestant);
    try {
      Measurement measurement = turn(contestant, task, observer);
      if (round > 0) {
        results.add(task, contestant, measurement);
      }
      System.err.printf(
          Locale.ROOT,
          "%s %7.3f s (client %.2f, server %.2f)%n",
          turn,
          measurement.wallSeconds(),
          measurement.cpuSeconds(),
          measurement.nodeCpuSeconds());
    } catch (TaskFailure failure) {
      System.err.println(turn + " " + failure.getMessage());
      if (contestant != Contestant.INCUMBENT || !Job.SHAPES.contains(task.job())) {
        throw failure;
      }
      results.addFailure(task.job(), contestant, failure.reason);
    }
    if (task.job().writes()) {
      track.truncate(task);
    }
  }

  private Measurement turn(Contestant contestant, Task task, Observer observer) {
    WorkerProcess worker = workers.of(contestant);
    track.warnings().reset();
    Quiet.await(setup);
    double nodeCpu = track.cpuSeconds();
    Measurement measurement =
        observer
            .observe(contestant, task, () -> worker.run(task))
            .withNodeCpu(track.cpuSeconds() - nodeCpu);
    results.addWarnings(contestant, track.warnings().count());
    track.check(contestant, task, measurement);
    return measurement;
  }
}
