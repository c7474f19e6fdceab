package io.ringfire.sql.internal.table;

import io.ringfire.sql.internal.read.RowShape;
import io.ringfire.sql.internal.scope.LoadedTable;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.connector.catalog.SupportsMetadataColumns;
import org.apache.spark.sql.connector.catalog.SupportsRowLevelOperations;
import org.apache.spark.sql.types.DataType;

/**
 * A table whose rows Spark can change. It knows each by a hidden column, as it takes no nullable
 * one for that.
 */
interface KeyedRows
    extends SupportsRowLevelOperations, SupportsMetadataColumns, LoadedTable.Holder {
  record Key(String name, DataType dataType) implements MetadataColumn {
    @Override
    public boolean isNullable() {
      return false;
    }

    @Override
    public String comment() {
      return "The exact key, by which DELETE, UPDATE and MERGE find a row";
    }
  }

  @Override
  default MetadataColumn[] metadataColumns() {
    return new MetadataColumn[] {
      new Key(loaded().keyField(), RowShape.keyType(loaded().definition()))
    };
  }
}
