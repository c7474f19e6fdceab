package io.ringfire.domain.schema;

import io.ringfire.domain.error.InvalidInputException;
import java.util.Locale;

/** What Cassandra keeps beside each value. */
public enum StampKind {
  /** Seconds until the value expires. */
  TTL(NativeType.INT),
  /** Microseconds since 1970. Of two values for one cell, that with the later write time wins. */
  WRITETIME(NativeType.BIGINT);

  private final NativeType type;

  StampKind(NativeType type) {
    this.type = type;
  }

  public NativeType type() {
    return type;
  }

  /** The name under which it is read, such as {@code ttl(price)}. */
  public String nameFor(String column) {
    return name().toLowerCase(Locale.ROOT) + "(" + column + ")";
  }

  /**
   * This stamp of a column, to be read like one. A column that is not frozen has one for each
   * element.
   */
  public Column of(Table table, String name) {
    Column column = table.column(name);
    if (column.isKey()) {
      throw new InvalidInputException(
          "Cannot read %s of %s: a primary key column has none. Name another column."
              .formatted(nameFor(name), table.name()));
    }
    return new Column(
        nameFor(name),
        column.type().isMultiCell() ? CqlType.listOf(type).freeze() : type,
        column.role(),
        false,
        new Column.Stamp(this, column));
  }
}
