package io.ringfire.sql.internal.write;

import io.ringfire.ports.Cluster;
import io.ringfire.sql.internal.scope.Scope;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.DataWriterFactory;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.connector.write.streaming.StreamingDataWriterFactory;

/** One task of a batch write, or of a stream's micro-batch. */
record RowWriter(Cluster cluster, RowFeed feed) implements DataWriter<InternalRow> {
  record Factory(WriteJob job) implements DataWriterFactory, StreamingDataWriterFactory {
    @Override
    public DataWriter<InternalRow> createWriter(int partition, long task) {
      return Scope.holding(
          job.plan().settings(), cluster -> new RowWriter(cluster, new RowFeed(job, cluster)));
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
  public WriterCommitMessage commit() {
    return new Written(feed.finish());
  }

  /** What has been sent stays; {@link #close} drops the rest. */
  @Override
  public void abort() {}

  @Override
  public void close() {
    feed.close();
    cluster.close();
  }
}
