package io.ringfire.sql.internal.write;

import static io.ringfire.sparkcommon.internal.SparkClusters.CLUSTERS;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.pacing.Flow;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Consistency;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.ports.Cluster;
import io.ringfire.sparkcommon.internal.WriteRun;
import io.ringfire.sql.internal.catalyst.Plans;
import io.ringfire.sql.internal.catalyst.metrics.SqlMetric;
import io.ringfire.sql.internal.scope.LoadedTable;
import io.ringfire.sql.internal.types.ReadTypes;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.write.SupportsTruncate;
import org.apache.spark.sql.connector.write.V1Write;
import org.apache.spark.sql.connector.write.Write;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.connector.write.streaming.StreamingWrite;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.internal.connector.SupportsStreamingUpdateAsAppend;
import org.apache.spark.sql.sources.InsertableRelation;
import org.apache.spark.sql.types.StructType;

/**
 * An append or an overwrite, checked when it is planned and run only when Spark executes it.
 *
 * <p>It is a {@link V1Write} because only that hands a connector the query itself, which an
 * overwrite must inspect and rehearse before it truncates. The rows go through {@link
 * InsertionFormat}.
 */
public final class Insertion implements SupportsTruncate, SupportsStreamingUpdateAsAppend, V1Write {
  private final LoadedTable target;
  private final WriteJob job;
  private final Table table;
  private final Settings settings;
  private final String queryId;
  private Overwrite overwrite = Overwrite.NONE;
  private boolean fixed;

  public Insertion(LoadedTable target, StructType input, Map<String, String> options) {
    this(target, input, options, "");
  }

  /** Takes the id that a streaming query keeps from one start to the next. */
  public Insertion(
      LoadedTable target, StructType input, Map<String, String> options, String queryId) {
    this.queryId = queryId;
    this.target = target;
    this.table = target.definition();
    this.settings = target.settings(options);
    this.job = WriteJob.of(table, input, settings, target.zone());
  }

  /**
   * Settles what happens to the table's rows, for a statement that has made or will make the table
   * itself.
   */
  public Insertion fixedTo(Overwrite chosen) {
    choose(chosen);
    fixed = true;
    return this;
  }

  @Override
  public WriteBuilder truncate() {
    if (!fixed) {
      choose(Overwrite.TRUNCATE);
    }
    return this;
  }

  private void choose(Overwrite chosen) {
    if (chosen != Overwrite.NONE && deletes()) {
      throw new InvalidInputException(
          "Cannot both overwrite %s and delete from it. Use mode append.".formatted(table.name()));
    }
    chosen.requireConfirmed(table, settings);
    overwrite = chosen;
  }

  private boolean deletes() {
    return job.plan().kind() == WritePlan.Kind.DELETE;
  }

  @Override
  public StreamingWrite toStreaming() {
    return new StreamWrite(job, target.scope(), queryId, overwrite == Overwrite.TRUNCATE);
  }

  /** They stay 0 for a batch, which shows its own in the query that moves its rows. */
  @Override
  public CustomMetric[] supportedCustomMetrics() {
    return SqlMetric.all(Flow.WRITE, settings);
  }

  @Override
  public Write build() {
    return this;
  }

  @Override
  public String description() {
    return toString();
  }

  @Override
  public InsertableRelation toInsertableRelation() {
    return (data, unused) -> {
      if (overwrite != Overwrite.REPLACE) {
        try (Cluster cluster = CLUSTERS.open(settings)) {
          job.requireTableUnchanged(cluster);
        }
      }
      run(data);
    };
  }

  /**
   * Writes as {@code DataFrameWriter.save} asks, to a table that has just been loaded. A table
   * "exists" if it holds rows.
   */
  public void save(Dataset<Row> data, SaveMode mode) {
    if (mode == SaveMode.Overwrite) {
      truncate();
    } else if (mode != SaveMode.Append && hasRows()) {
      if (mode == SaveMode.Ignore) {
        return;
      }
      throw new UnsupportedOperationException(
          "%s holds rows, and the save mode is errorifexists, which is Spark's default. Use mode append, or overwrite with %s=true."
              .formatted(table.name(), Options.CONFIRM_TRUNCATE));
    }
    run(data);
  }

  private boolean hasRows() {
    return CLUSTERS.call(
        settings,
        cluster -> cluster.schema().hasRows(table, settings.get(Options.READ_CONSISTENCY)));
  }

  private void run(Dataset<Row> data) {
    WriteRun run = job.start(target.scope());
    try {
      if (overwrite != Overwrite.NONE) {
        clearTable(data);
      }
      InsertionFormat.run(job, run, apartFromLookups(data));
    } finally {
      run.cleanUp();
    }
  }

  private void clearTable(Dataset<Row> data) {
    try (Cluster cluster = CLUSTERS.open(settings)) {
      target.requireNotAmong(Plans.tablesReadBy(data), settings);
      // A read at the write's level fails now if too few replicas exist or are up.
      Consistency level = settings.get(Options.WRITE_CONSISTENCY);
      cluster
          .schema()
          .hasRows(
              cluster.schema().table(table.name()),
              level == Consistency.ANY ? Consistency.ONE : level);
      if (overwrite == Overwrite.TRUNCATE) {
        // Opening a write prepares its statement, which the server may refuse.
        cluster.write(job.plan()).close();
      }
      if (settings.get(Options.REHEARSE_OVERWRITE)) {
        InsertionFormat.run(job.asRehearsal(), WriteRun.rehearse(job.plan()), data);
      }
      overwrite.clear(cluster.schema(), table);
    }
  }

  /**
   * Lookups run in the stage that writes, where they would find its own rows. A shuffle ends them
   * first.
   */
  private Dataset<Row> apartFromLookups(Dataset<Row> data) {
    if (!target.isAmong(Plans.tablesReadBy(data), settings) || !Plans.mayJoinDirectly(data)) {
      return data;
    }
    return data.repartition(
        job.positions().stream()
            .limit(table.partitionKey().size())
            .map(position -> functions.col(ReadTypes.quoted(data.columns()[position])))
            .toArray(org.apache.spark.sql.Column[]::new));
  }

  @Override
  public String toString() {
    return "Cassandra "
        + (deletes() ? "Delete: " : overwrite == Overwrite.NONE ? "Append: " : "Overwrite: ")
        + table.name()
        + " "
        + Column.names(job.plan().columns());
  }
}
