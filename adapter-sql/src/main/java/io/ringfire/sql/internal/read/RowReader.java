package io.ringfire.sql.internal.read;

import io.ringfire.ports.Cluster;
import io.ringfire.ports.RowCursor;
import io.ringfire.sql.internal.scope.Scope;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;

/** Hands Spark the rows of one split. */
final class RowReader implements PartitionReader<InternalRow> {
  record Factory(RowShape shape) implements PartitionReaderFactory {
    @Override
    public PartitionReader<InternalRow> createReader(InputPartition partition) {
      return Scope.holding(
          shape.plan().settings(),
          cluster ->
              new RowReader(
                  new RowFiller(shape),
                  cluster,
                  cluster.read(shape.plan(), ((SplitPartition) partition).split())));
    }
  }

  private final RowFiller filler;
  private final Cluster cluster;
  private final RowCursor cursor;
  private InternalRow row = InternalRow.empty();

  private RowReader(RowFiller filler, Cluster cluster, RowCursor cursor) {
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
  public void close() {
    cursor.close();
    cluster.close();
  }
}
