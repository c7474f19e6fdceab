package io.ringfire.benchmarks.internal;

import java.util.OptionalDouble;

/** A ratio of medians by which Ringfire is judged. */
enum Condition {
  SPEED("Times as fast as the incumbent"),
  BEST("Times as fast as its best"),
  CPU("Share of its CPU"),
  DRIVER("Time over the driver's"),
  SPARK_4("Spark 4 over 3.5"),
  /** It has no goal, and shows how much of Ringfire's turn a faster client could not save. */
  NODES("The server's share of all CPU");

  /** Within this of the plain driver, the server is the limit and a job's goal counts as met. */
  static final double NEAR_THE_DRIVER = 1.15;

  /** The limits of {@link #goal}, in words. */
  static final String GOALS =
      "A job meets its goal also within 15% of the driver's time. Ringfire, untuned, must be as fast"
          + " as the faster of the two incumbents. On the write-* and scan-* jobs it may use 0.40 of the"
          + " incumbent's CPU and 1.3 times the driver's time. Spark 4 counts as no slower than 3.5 up to"
          + " 1.05, which allows 5% for noise.";

  final String title;

  Condition(String title) {
    this.title = title;
  }

  /** NaN unless all whom it compares ran. */
  double ratio(Results results, Task task) {
    double ours = results.wall(task, Contestant.RINGFIRE);
    double incumbent = results.wall(task, Contestant.INCUMBENT);
    return switch (this) {
      case SPEED -> incumbent / ours;
      case BEST -> Math.min(incumbent, results.wall(task, Contestant.INCUMBENT_TUNED)) / ours;
      case CPU -> results.cpu(task, Contestant.RINGFIRE) / results.cpu(task, Contestant.INCUMBENT);
      case DRIVER -> ours / results.wall(task, Contestant.DRIVER);
      case NODES -> results.nodeShare(task, Contestant.RINGFIRE);
      case SPARK_4 -> results.wall(task, Contestant.RINGFIRE_SPARK_4) / ours;
    };
  }

  /** The limit in the race, if the job has one. */
  OptionalDouble goal(Job job) {
    boolean bulk = Job.WRITES_AND_SCANS.contains(job);
    return switch (this) {
      case SPEED -> OptionalDouble.of(job.goal);
      case BEST -> OptionalDouble.of(1);
      case CPU -> bulk ? OptionalDouble.of(0.4) : OptionalDouble.empty();
      case DRIVER -> bulk ? OptionalDouble.of(1.3) : OptionalDouble.empty();
      case SPARK_4 -> OptionalDouble.of(1.05);
      case NODES -> OptionalDouble.empty();
    };
  }

  /** Whether the ratio must reach its limit, or else stay within it. */
  boolean isFloor() {
    return this == SPEED || this == BEST;
  }
}
