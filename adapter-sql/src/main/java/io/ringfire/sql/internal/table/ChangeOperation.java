package io.ringfire.sql.internal.table;

import io.ringfire.sql.internal.read.CassandraScanBuilder;
import io.ringfire.sql.internal.write.ChangeWrite;
import io.ringfire.sql.internal.write.Changes;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.DeltaWriteBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.RowLevelOperation;
import org.apache.spark.sql.connector.write.SupportsDelta;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * A DELETE, UPDATE or MERGE as Spark's row-level API sees it: it reads keys, and writes only what
 * changes.
 */
record ChangeOperation(RowLevelOperation.Command command, Changes changes)
    implements SupportsDelta {
  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    return new CassandraScanBuilder(changes.target(), options.asCaseSensitiveMap());
  }

  @Override
  public DeltaWriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    return new ChangeWrite(changes, info);
  }

  @Override
  public NamedReference[] rowId() {
    return new NamedReference[] {Expressions.column(changes.target().keyField())};
  }

  @Override
  public String toString() {
    return command + " " + changes.target().definition().name();
  }
}
