package io.ringfire.spark;

import io.ringfire.domain.write.CollectionEdit;
import org.jspecify.annotations.Nullable;

/**
 * A collection column with what a save does to it. {@link ColumnName#append()} and its kin make
 * one.
 */
public record CollectionColumnName(
    @Override String columnName, @Override @Nullable String alias, CollectionEdit edit)
    implements ColumnRef {
  @Override
  public CollectionColumnName as(String name) {
    return new CollectionColumnName(columnName, name, edit);
  }
}
