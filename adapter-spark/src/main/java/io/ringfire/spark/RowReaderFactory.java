package io.ringfire.spark;

import java.io.Serializable;
import java.util.List;

/**
 * How rows become objects. {@link CassandraJavaUtil#mapRowTo(Class, Map)} and its kin make one; a
 * job may implement its own.
 *
 * @param <T> the class of the objects
 */
public interface RowReaderFactory<T> extends Serializable {
  /**
   * Called on the Spark driver before any task, where it may refuse the table, and again in each
   * task.
   */
  RowReader<T> rowReader(TableDef table, List<ColumnRef> selected);

  Class<T> targetClass();
}
