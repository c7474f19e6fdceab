package io.ringfire.sql.internal.write;

import io.ringfire.sparkcommon.internal.WriteWatch;
import io.ringfire.sql.internal.catalyst.metrics.SqlMetric;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.write.WriterCommitMessage;

/**
 * What one task has sent. Cassandra has no transaction to commit or to abort: rows are stored as
 * tasks send them. It is no record, because Kryo takes none.
 */
final class Written implements WriterCommitMessage {
  private static final long serialVersionUID = 1;

  private final long[] outcome;

  /** Ends a task whose sinks have finished. */
  Written(WriteWatch watch) {
    this.outcome = watch.finish();
    SqlMetric.settle(watch);
  }

  static List<long[]> outcomes(WriterCommitMessage[] messages) {
    return Stream.of(messages).map(message -> ((Written) message).outcome).toList();
  }
}
