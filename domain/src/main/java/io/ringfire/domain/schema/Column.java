package io.ringfire.domain.schema;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table.
 *
 * @param descending whether a clustering column is stored from largest to smallest
 * @param stamp if this stands for the TTL or the write time of a column, which and whose
 */
public record Column(
    String name, CqlType type, Role role, boolean descending, @Nullable Stamp stamp)
    implements Serializable {
  /** What a column is to its table. Tables list their columns in this order. */
  public enum Role {
    PARTITION_KEY,
    CLUSTERING,
    REGULAR,
    STATIC
  }

  /** What Cassandra keeps beside the values of a column. */
  public record Stamp(StampKind kind, Column of) implements Serializable {}

  public Column {
    if (descending && role != Role.CLUSTERING) {
      throw new IllegalArgumentException("Only a clustering column has an order, not " + name);
    }
  }

  /** A column that the table stores. */
  public Column(String name, CqlType type, Role role, boolean descending) {
    this(name, type, role, descending, null);
  }

  /** Whether the column is part of the primary key. */
  public boolean isKey() {
    return role == Role.PARTITION_KEY || role == Role.CLUSTERING;
  }

  /** This stamp or column under another name. */
  public Column named(String other) {
    return new Column(other, type, role, descending, stamp);
  }

  /** The table's own column behind this one. */
  public Column stored() {
    return stamp == null ? this : stamp.of;
  }

  /** The names of columns, in their order. */
  public static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }
}
