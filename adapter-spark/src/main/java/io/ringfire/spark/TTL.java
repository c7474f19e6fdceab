package io.ringfire.spark;

import io.ringfire.domain.schema.StampKind;
import org.jspecify.annotations.Nullable;

/**
 * The seconds until a column's value expires, or null if it never does. Without an alias it is
 * named {@code ttl(column)}.
 */
public record TTL(@Override String columnName, @Override @Nullable String alias)
    implements ColumnRef {
  @Override
  public String selectedAs() {
    return alias == null ? StampKind.TTL.nameFor(columnName) : alias;
  }

  @Override
  public TTL as(String name) {
    return new TTL(columnName, name);
  }
}
