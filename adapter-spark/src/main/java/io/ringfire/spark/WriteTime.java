package io.ringfire.spark;

import io.ringfire.domain.schema.StampKind;
import org.jspecify.annotations.Nullable;

/**
 * When a column's value was written, in microseconds since 1970. Without an alias it is named
 * {@code writetime(column)}.
 */
public record WriteTime(@Override String columnName, @Override @Nullable String alias)
    implements ColumnRef {
  @Override
  public String selectedAs() {
    return alias == null ? StampKind.WRITETIME.nameFor(columnName) : alias;
  }

  @Override
  public WriteTime as(String name) {
    return new WriteTime(columnName, name);
  }
}
