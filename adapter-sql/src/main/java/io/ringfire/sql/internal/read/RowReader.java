package io.ringfire.sql.internal.read;

import io.ringfire.domain.pacing.Flow;
import io.ringfire.domain.settings.Settings;
import io.ringfire.ports.Cluster;
import io.ringfire.ports.RowCursor;
import io.ringfire.sparkcommon.internal.InputBytes;
import io.ringfire.sparkcommon.internal.SparkClusters;
import io.ringfire.sparkcommon.internal.TaskWatch;
import io.ringfire.sql.internal.catalyst.metrics.SqlMetric;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;

/** Hands Spark the rows of one split. */
final class RowReader implements PartitionReader<InternalRow> {
  record Factory(RowShape shape) implements PartitionReaderFactory {
    Factory {
      InputBytes.expect();
    }

    @Override
    public PartitionReader<InternalRow> createReader(InputPartition partition) {
      Settings settings = shape.plan().settings();
      TaskWatch watch =
          TaskWatch.ofRead(shape.plan().table().name(), settings).countingInputBytes();
      return SparkClusters.holding(
          settings,
          watch,
          cluster ->
              new RowReader(
                  watch,
                  new RowFiller(shape),
                  cluster,
                  cluster.read(shape.plan(), ((SplitPartition) partition).split())));
    }
  }

  private final TaskWatch watch;
  private final RowFiller filler;
  private final Cluster cluster;
  private final RowCursor cursor;
  private InternalRow row = InternalRow.empty();

  private RowReader(TaskWatch watch, RowFiller filler, Cluster cluster, RowCursor cursor) {
    this.watch = watch;
    this.filler = filler;
    this.cluster = cluster;
    this.cursor = cursor;
  }

  @Override
  public boolean next() {
    if (!cursor.next()) {
      return false;
    }
    row = filler.fill(cursor);
    return true;
  }

  @Override
  public InternalRow get() {
    return row;
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return SqlMetric.readings(Flow.READ, watch);
  }

  @Override
  public void close() {
    cursor.close();
    cluster.close();
  }
}
