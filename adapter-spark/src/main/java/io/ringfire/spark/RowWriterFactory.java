package io.ringfire.spark;

import java.io.Serializable;
import java.util.List;

/**
 * How objects become rows, or the keys of rows. {@link CassandraJavaUtil#mapToRow(Class, Map)} and
 * its kin make one; a job may implement its own.
 *
 * @param <T> the class of the objects
 */
public interface RowWriterFactory<T> extends Serializable {
  /**
   * Called on the Spark driver before any task, where it may refuse the table, and again in each
   * task.
   *
   * @param selected the columns, followed by the names of a per-row TTL and write time
   */
  RowWriter<T> rowWriter(TableDef table, List<ColumnRef> selected);
}
