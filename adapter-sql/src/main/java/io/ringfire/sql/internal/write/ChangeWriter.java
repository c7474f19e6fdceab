package io.ringfire.sql.internal.write;

import io.ringfire.domain.pacing.Flow;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.value.EpochMicros;
import io.ringfire.domain.write.RowChange;
import io.ringfire.ports.Cluster;
import io.ringfire.sparkcommon.internal.SparkClusters;
import io.ringfire.sparkcommon.internal.WriteRun;
import io.ringfire.sparkcommon.internal.WriteWatch;
import io.ringfire.sql.internal.catalyst.metrics.SqlMetric;
import java.io.Serializable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.write.DeltaWriter;
import org.apache.spark.sql.connector.write.DeltaWriterFactory;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.jspecify.annotations.Nullable;

/** One task of some {@link Changes}. It sends each row with the statement of its clause. */
final class ChangeWriter implements DeltaWriter<InternalRow> {
  /** The two statements of a {@link RowChange}. */
  record Jobs(@Nullable WriteJob onRow, @Nullable WriteJob onStatics) implements Serializable {
    static final Jobs NONE = new Jobs(null, null);
  }

  /** A clause, with the position of its struct and the number of its fields. */
  record Clause(int position, int fields, Jobs jobs) implements Serializable {}

  /**
   * No row is sent before {@code notBefore}, in microseconds since 1970, so that inserts win over
   * deletes.
   */
  record Factory(
      Table table,
      Settings settings,
      List<Clause> clauses,
      Jobs delete,
      long notBefore,
      WriteRun run)
      implements DeltaWriterFactory {
    @Override
    public DeltaWriter<InternalRow> createWriter(int partition, long task) {
      WriteWatch watch = run.watch();
      long lag = RowChange.microsToWait(table, notBefore, EpochMicros.now());
      for (long end = System.nanoTime() + TimeUnit.MICROSECONDS.toNanos(lag);
          end - System.nanoTime() > 0; ) {
        watch.requireAlive();
        LockSupport.parkNanos(end - System.nanoTime());
      }
      return SparkClusters.holding(
          settings, watch, cluster -> new ChangeWriter(this, cluster, watch));
    }
  }

  private final Factory statements;
  private final Cluster cluster;
  private final WriteWatch watch;
  private final int partitionColumns;
  private final int keyColumns;
  private final boolean hasStatics;
  private final IdentityHashMap<WriteJob, RowFeed> feeds = new IdentityHashMap<>();
  private final JoinedRow keyAndValues = new JoinedRow();
  private List<Object> lastDeleted = List.of();

  private ChangeWriter(Factory statements, Cluster cluster, WriteWatch watch) {
    this.watch = watch;
    this.statements = statements;
    this.cluster = cluster;
    this.partitionColumns = statements.table().partitionKey().size();
    this.keyColumns = statements.table().primaryKey().size();
    this.hasStatics =
        statements.table().columns().stream()
            .anyMatch(column -> column.role() == Column.Role.STATIC);
  }

  @Override
  public void insert(InternalRow row) {
    Clause clause = clauseOf(row);
    send(clause.jobs().onRow(), row.getStruct(clause.position(), clause.fields()));
  }

  @Override
  public void update(@Nullable InternalRow metadata, InternalRow id, InternalRow row) {
    Clause clause = clauseOf(row);
    InternalRow key = id.getStruct(0, keyColumns);
    send(
        jobFor(key, clause.jobs()),
        keyAndValues.apply(key, row.getStruct(clause.position(), clause.fields())));
  }

  @Override
  public void delete(@Nullable InternalRow metadata, InternalRow id) {
    InternalRow key = id.getStruct(0, keyColumns);
    WriteJob job = jobFor(key, statements.delete());
    if (job != null && !repeatsLastDelete(job, key)) {
      send(job, key);
    }
  }

  /** The rows of a partition come together, and one delete of it serves them all. */
  private boolean repeatsLastDelete(WriteJob job, InternalRow key) {
    if (job.positions().size() == keyColumns) {
      return false;
    }
    List<Object> before = lastDeleted;
    lastDeleted =
        job.positions().stream()
            .map(at -> InternalRow.copyValue(key.get(at, job.input().fields()[at].dataType())))
            .toList();
    return lastDeleted.equals(before);
  }

  private Clause clauseOf(InternalRow row) {
    for (Clause clause : statements.clauses()) {
      if (!row.isNullAt(clause.position())) {
        return clause;
      }
    }
    throw new IllegalStateException(
        "A row for " + statements.table().name() + " belongs to no clause");
  }

  private @Nullable WriteJob jobFor(InternalRow key, Jobs jobs) {
    return hasStatics && key.isNullAt(partitionColumns) ? jobs.onStatics() : jobs.onRow();
  }

  private void send(@Nullable WriteJob job, InternalRow row) {
    if (job != null) {
      feeds.computeIfAbsent(job, first -> new RowFeed(first, cluster, watch)).write(row);
    }
  }

  @Override
  public WriterCommitMessage commit() {
    feeds.values().forEach(RowFeed::finish);
    return new Written(watch);
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return SqlMetric.readings(Flow.WRITE, watch);
  }

  @Override
  public void abort() {}

  @Override
  public void close() {
    feeds.values().forEach(RowFeed::close);
    cluster.close();
    watch.close();
  }
}
