package io.ringfire.sql.internal.write;

import static io.ringfire.sparkcommon.internal.SparkClusters.CLUSTERS;
import static java.util.Objects.requireNonNull;

import io.ringfire.ports.Cluster;
import io.ringfire.sparkcommon.internal.WriteRun;
import io.ringfire.sql.internal.scope.Scope;
import java.util.Optional;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.connector.write.streaming.StreamingDataWriterFactory;
import org.apache.spark.sql.connector.write.streaming.StreamingWrite;
import org.jspecify.annotations.Nullable;

/**
 * The sink of a streaming query. Spark records a micro-batch as done only after every task has had
 * its rows acknowledged, so a restart repeats rows but loses none.
 */
final class StreamWrite implements StreamingWrite {
  private final WriteJob job;
  private final Scope scope;
  private final String queryId;
  private final boolean truncates;
  private volatile @Nullable WriteRun run;

  /** Takes whether each micro-batch holds the whole result, as in complete mode. */
  StreamWrite(WriteJob job, Scope scope, String queryId, boolean truncates) {
    this.job = job;
    this.scope = scope;
    this.queryId = queryId;
    this.truncates = truncates;
  }

  @Override
  public StreamingDataWriterFactory createStreamingWriterFactory(PhysicalWriteInfo info) {
    try (Cluster cluster = CLUSTERS.open(job.plan().settingsInStream())) {
      job.requireTableUnchanged(cluster);
      WriteRun started = job.start(scope);
      run = started;
      if (truncates) {
        cluster.schema().truncate(job.plan().table().name());
      }
      return new RowWriter.Factory(job, started);
    }
  }

  @Override
  public boolean useCommitCoordinator() {
    return false;
  }

  @Override
  public void commit(long epoch, WriterCommitMessage[] messages) {
    requireNonNull(run).commit(Written.outcomes(messages), Optional.of(queryId + "-" + epoch));
  }

  @Override
  public void abort(long epoch, WriterCommitMessage[] messages) {
    Optional.ofNullable(run).ifPresent(WriteRun::cleanUp);
  }

  @Override
  public String toString() {
    return "Cassandra Stream: " + job.plan().table().name();
  }
}
