package io.ringfire.sparkcommon.internal;

import io.ringfire.domain.metrics.Measure;
import io.ringfire.domain.metrics.Tally;
import io.ringfire.domain.recovery.Tolerance;
import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.domain.write.WriteTotals;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One write as a whole. It starts and ends on the Spark driver, and travels to the tasks in
 * between.
 */
public final class WriteRun implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(WriteRun.class);

  final String id = UUID.randomUUID().toString();
  final TableName table;
  final Settings settings;
  final Tolerance tolerance;
  final @Nullable BadRowFolder folder;
  private final String action;
  private final boolean rehearsal;
  private final long start = System.nanoTime();

  private WriteRun(
      String action, TableName table, Settings settings, @Nullable Supplier<Configuration> hadoop) {
    this.action = action;
    this.table = table;
    this.settings = settings;
    this.tolerance = Tolerance.from(settings);
    this.rehearsal = hadoop == null;
    this.folder =
        hadoop == null || tolerance.rows() == 0
            ? null
            : new BadRowFolder(tolerance.path(), id, hadoop.get());
  }

  /** The action is such as "write to ks.t". */
  public static WriteRun start(
      String action,
      TableName table,
      Settings settings,
      SparkContext spark,
      Supplier<Configuration> hadoop) {
    return new WriteRun(action, table, Slots.addTo(settings, spark), hadoop);
  }

  /** A run that only counts bad rows, and leaves no trace of them. */
  public static WriteRun rehearse(WritePlan plan) {
    return new WriteRun(
        plan.action(),
        plan.table().name(),
        plan.settings().with(Options.WRITE_METRICS, false),
        null);
  }

  /** Call it on the task's thread, and close the watch. */
  public WriteWatch watch() {
    return new WriteWatch(this);
  }

  /** Runs the tasks, each of which gives what {@link WriteWatch#finish()} returned, and commits. */
  public WriteTotals complete(Supplier<List<long[]>> tasks) {
    try {
      return commit(tasks.get(), Optional.empty());
    } finally {
      cleanUp();
    }
  }

  /**
   * Publishes the bad rows, logs the sum, and fails if there were too many of them.
   *
   * @param work a name that is the same when the same rows are written again, as for a stream's
   *     batch
   */
  public WriteTotals commit(List<long[]> tasks, Optional<String> work) {
    List<Outcome> outcomes = tasks.stream().map(Outcome::of).toList();
    Tally sum = new Tally();
    outcomes.forEach(outcome -> sum.addAll(outcome.tally()));
    if (folder != null) {
      folder.publish(
          work.orElse(id),
          work.isPresent(),
          outcomes.stream()
              .filter(outcome -> outcome.tally().get(Measure.REJECTED) > 0)
              .map(Outcome::attempt)
              .toList());
    }
    long rejected = sum.get(Measure.REJECTED);
    tolerance.admitAll(table, rejected, !rehearsal);
    long notApplied = sum.get(Measure.NOT_APPLIED);
    WriteTotals totals =
        new WriteTotals(sum.get(Measure.ROWS) + notApplied, sum.get(Measure.BYTES), notApplied);
    if (!rehearsal) {
      LOG.info(sum.summary(action, Duration.ofNanos(System.nanoTime() - start)));
      totals.warning(table).ifPresent(LOG::warn);
      if (rejected > 0) {
        LOG.warn(
            "{} rows were not written to {}. They are recorded under {}.",
            rejected,
            table,
            Options.BAD_ROWS_PATH);
      }
    }
    return totals;
  }

  /**
   * Drops the records that no commit has published, which would be incomplete. Rows that have been
   * sent stay.
   */
  public void cleanUp() {
    try {
      if (folder != null) {
        folder.discard();
      }
    } catch (IOException e) {
      LOG.warn("Cannot remove the pending records of bad rows: {}", e.toString());
    }
  }
}
