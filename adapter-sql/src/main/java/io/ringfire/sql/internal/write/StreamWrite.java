package io.ringfire.sql.internal.write;

import io.ringfire.sql.internal.scope.Scope;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.connector.write.streaming.StreamingDataWriterFactory;
import org.apache.spark.sql.connector.write.streaming.StreamingWrite;

/**
 * The sink of a streaming query. Spark records a micro-batch as done only after every task has had
 * its rows acknowledged, so a restart repeats rows but loses none.
 *
 * @param truncates whether each micro-batch holds the whole result, as in complete mode
 */
record StreamWrite(WriteJob job, boolean truncates) implements StreamingWrite {
  @Override
  public StreamingDataWriterFactory createStreamingWriterFactory(PhysicalWriteInfo info) {
    Scope.CLUSTERS.run(
        job.plan().settings(),
        cluster -> {
          job.requireTableUnchanged(cluster);
          if (truncates) {
            cluster.schema().truncate(job.plan().table().name());
          }
        });
    return new RowWriter.Factory(job);
  }

  @Override
  public boolean useCommitCoordinator() {
    return false;
  }

  @Override
  public void commit(long epoch, WriterCommitMessage[] messages) {
    Written.report(job.plan().table().name(), messages);
  }

  @Override
  public void abort(long epoch, WriterCommitMessage[] messages) {}

  @Override
  public String toString() {
    return "Cassandra Stream: " + job.plan().table().name();
  }
}
