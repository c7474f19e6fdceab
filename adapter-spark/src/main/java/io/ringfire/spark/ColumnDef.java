package io.ringfire.spark;

import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.schema.NativeType;
import java.io.Serializable;

/**
 * A column of a {@link TableDef}.
 *
 * @param columnType a {@link NativeType}, or what the factory methods of {@link CqlType} make of
 *     those
 */
public record ColumnDef(String columnName, ColumnRole columnRole, CqlType columnType)
    implements Serializable {
  /** The column, to be selected. */
  public ColumnName ref() {
    return new ColumnName(columnName);
  }
}
