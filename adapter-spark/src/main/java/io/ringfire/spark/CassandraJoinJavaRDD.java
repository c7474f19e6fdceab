package io.ringfire.spark;

import scala.reflect.ClassTag;

/**
 * The elements of an RDD, each paired with every row that its key leads to.
 *
 * @param <K> the class of the RDD's elements
 * @param <V> what each row is read as
 */
public final class CassandraJoinJavaRDD<K, V> extends CassandraJavaPairRDD<K, V> {
  private static final long serialVersionUID = 1;

  private final transient JoinSource<K, V> source;

  CassandraJoinJavaRDD(TableRead read, JoinSource<K, V> source, ClassTag<V> valueTag) {
    super(
        new CassandraRDD<>(source.left().context(), read, source, pairTag()),
        source.left().elementClassTag(),
        valueTag);
    this.source = source;
  }

  /** Joins on other columns: the partition key, and any clustering columns from the first on. */
  public CassandraJoinJavaRDD<K, V> on(ColumnSelector joinColumns) {
    return new CassandraJoinJavaRDD<>(rdd().read, source.withJoinColumns(joinColumns), vClassTag());
  }
}
