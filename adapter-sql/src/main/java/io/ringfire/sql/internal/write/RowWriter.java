package io.ringfire.sql.internal.write;

import io.ringfire.domain.pacing.Flow;
import io.ringfire.ports.Cluster;
import io.ringfire.sparkcommon.internal.SparkClusters;
import io.ringfire.sparkcommon.internal.WriteRun;
import io.ringfire.sparkcommon.internal.WriteWatch;
import io.ringfire.sql.internal.catalyst.metrics.SqlMetric;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.DataWriterFactory;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.connector.write.streaming.StreamingDataWriterFactory;

/** One task of a batch write, or of a stream's micro-batch. */
record RowWriter(Cluster cluster, WriteWatch watch, RowFeed feed)
    implements DataWriter<InternalRow> {

  record Factory(WriteJob job, WriteRun run)
      implements DataWriterFactory, StreamingDataWriterFactory {
    @Override
    public DataWriter<InternalRow> createWriter(int partition, long task) {
      WriteWatch watch = run.watch();
      return SparkClusters.holding(
          job.plan().settings(),
          watch,
          cluster -> new RowWriter(cluster, watch, new RowFeed(job, cluster, watch)));
    }

    @Override
    public DataWriter<InternalRow> createWriter(int partition, long task, long epoch) {
      return createWriter(partition, task);
    }
  }

  @Override
  public void write(InternalRow row) {
    feed.write(row);
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return SqlMetric.readings(Flow.WRITE, watch);
  }

  @Override
  public WriterCommitMessage commit() {
    feed.finish();
    return new Written(watch);
  }

  /** What has been sent stays; {@link #close} drops the rest. */
  @Override
  public void abort() {}

  @Override
  public void close() {
    feed.close();
    cluster.close();
    watch.close();
  }
}
