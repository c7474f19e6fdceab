package io.ringfire.sql.internal.write;

import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.write.WriteTotals;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What one task has sent. Cassandra has no transaction to commit or to abort: rows are stored as
 * tasks send them.
 */
record Written(WriteTotals totals) implements WriterCommitMessage {
  private static final Logger LOG = LoggerFactory.getLogger(Written.class);

  static void report(TableName table, WriterCommitMessage[] messages) {
    Stream.of(messages)
        .map(message -> ((Written) message).totals())
        .reduce(WriteTotals.NONE, WriteTotals::plus)
        .warning(table)
        .ifPresent(LOG::warn);
  }
}
