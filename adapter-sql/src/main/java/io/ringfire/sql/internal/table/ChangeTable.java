package io.ringfire.sql.internal.table;

import io.ringfire.sql.internal.read.CassandraScanBuilder;
import io.ringfire.sql.internal.scope.LoadedTable;
import io.ringfire.sql.internal.write.ChangeWrite;
import io.ringfire.sql.internal.write.Changes;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.SupportsWrite;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.RowLevelOperationBuilder;
import org.apache.spark.sql.connector.write.RowLevelOperationInfo;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * The target of one UPDATE or MERGE, with a column for each of its clauses. Spark plans a MERGE
 * that only inserts as an append.
 */
public record ChangeTable(Changes changes, StructType schema)
    implements KeyedRows, SupportsRead, SupportsWrite {
  @Override
  public LoadedTable loaded() {
    return changes.target();
  }

  @Override
  public String name() {
    return loaded().definition().name().toString();
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 still asks for it.
  public StructType schema() {
    return schema;
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ, TableCapability.BATCH_WRITE);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    return new CassandraScanBuilder(loaded(), options.asCaseSensitiveMap());
  }

  @Override
  public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    return new ChangeWrite(changes, info);
  }

  @Override
  public RowLevelOperationBuilder newRowLevelOperationBuilder(RowLevelOperationInfo info) {
    return () -> new ChangeOperation(info.command(), changes);
  }

  @Override
  public String toString() {
    return name();
  }
}
