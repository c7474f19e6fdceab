package io.ringfire.spark;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes objects apart into the values of columns. Each task makes its own.
 *
 * @param <T> the class of the objects
 */
public interface RowWriter<T> {
  /**
   * The columns that it gives, and the name of a per-row TTL or write time if the write has one.
   */
  List<String> columnNames();

  /** Fills in a value for each name. Any value that a bean's property may have will do. */
  void readColumnValues(T object, @Nullable Object[] values);
}
