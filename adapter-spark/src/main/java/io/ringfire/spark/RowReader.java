package io.ringfire.spark;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows into objects. Each task makes its own.
 *
 * @param <T> the class of the objects
 */
public interface RowReader<T> {
  /** Takes a row of the needed columns, in the order of selection and under their aliases. */
  @Nullable T read(CassandraRow row);

  /** Those of the selected columns that it uses, so that no other is fetched. Empty means all. */
  default Optional<List<ColumnRef>> neededColumns() {
    return Optional.empty();
  }
}
