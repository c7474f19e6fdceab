package io.ringfire.sql.internal.table;

import io.ringfire.domain.write.RowChange;
import io.ringfire.sql.internal.read.CassandraScanBuilder;
import io.ringfire.sql.internal.write.ChangeWrite;
import io.ringfire.sql.internal.write.Changes;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.DeltaWriteBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.SupportsDelta;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * A DELETE, UPDATE or MERGE as Spark's row-level API sees it: it reads keys, and writes only what
 * changes.
 */
final class ChangeOperation implements SupportsDelta {
  private final Command command;
  private final Changes changes;

  /**
   * Spark plans the scans before the write. For a DELETE they show which columns its condition
   * tests.
   */
  private final List<CassandraScanBuilder> scans = new ArrayList<>();

  ChangeOperation(Command command, Changes changes) {
    this.command = command;
    this.changes = changes;
  }

  @Override
  public Command command() {
    return command;
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    CassandraScanBuilder scan =
        new CassandraScanBuilder(changes.target(), options.asCaseSensitiveMap());
    scans.add(scan);
    return scan;
  }

  @Override
  public DeltaWriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    boolean whole =
        command == Command.DELETE
            && !scans.isEmpty()
            && scans.stream()
                .allMatch(scan -> RowChange.choosesWholePartitions(scan.columnsSeen()));
    return new ChangeWrite(
        whole ? Changes.only(Changes.Deletes.PARTITIONS, changes.target()) : changes, info);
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
