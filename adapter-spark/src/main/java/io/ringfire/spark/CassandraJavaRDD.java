package io.ringfire.spark;

import io.ringfire.domain.where.Query;
import io.ringfire.spark.internal.rdd.Spans;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;

/**
 * An RDD of rows from Cassandra. A Cassandra partition never spans two of its partitions. Each
 * method returns a new RDD, and they may be called in any order.
 *
 * @param <R> what each row is read as
 */
public class CassandraJavaRDD<R> extends JavaRDD<R> {
  private static final long serialVersionUID = 1;

  public CassandraJavaRDD(CassandraRDD<R> rdd, Class<R> type) {
    super(rdd, ClassTag.apply(type));
  }

  CassandraJavaRDD(CassandraRDD<R> rdd) {
    super(rdd, rdd.elementClassTag());
  }

  @Override
  public CassandraRDD<R> rdd() {
    return (CassandraRDD<R>) super.rdd();
  }

  /** Fetches only these columns, in this order. A later call can only narrow them further. */
  public CassandraJavaRDD<R> select(String... columns) {
    return select(CassandraJavaUtil.toSelectableColumnRefs(columns));
  }

  /** The same, with aliases, TTLs and write times. */
  public CassandraJavaRDD<R> select(ColumnRef... columns) {
    return new CassandraJavaRDD<>(rdd().with(read -> read.select(List.of(columns))));
  }

  /**
   * Has the server apply conditions in CQL, with a value for each {@code ?}. Those of several calls
   * must all hold.
   */
  public CassandraJavaRDD<R> where(String cql, @Nullable Object... values) {
    return new CassandraJavaRDD<>(rdd().with(read -> read.where(cql, values)));
  }

  /**
   * Reads each partition with its first clustering column ascending. The partition key must be
   * restricted.
   */
  public CassandraJavaRDD<R> withAscOrder() {
    return new CassandraJavaRDD<>(rdd().asking(Query::ascending));
  }

  /**
   * Reads each partition with its first clustering column descending. The partition key must be
   * restricted.
   */
  public CassandraJavaRDD<R> withDescOrder() {
    return new CassandraJavaRDD<>(rdd().asking(Query::descending));
  }

  /**
   * Reads at most so many rows into each Spark partition. For a limit on the whole RDD, use {@code
   * take}.
   */
  public CassandraJavaRDD<R> limit(Long rows) {
    return new CassandraJavaRDD<>(rdd().asking(query -> query.withLimit(rows)));
  }

  /** Reads at most so many rows of each Cassandra partition. */
  public CassandraJavaRDD<R> perPartitionLimit(Long rows) {
    return new CassandraJavaRDD<>(rdd().asking(query -> query.withPerPartitionLimit(rows)));
  }

  /** Reads from another cluster than the SparkConf names. */
  public CassandraJavaRDD<R> withConnector(CassandraConnector connector) {
    return new CassandraJavaRDD<>(rdd().with(read -> read.withConnector(connector)));
  }

  /** Reads with other settings than the SparkConf has. */
  public CassandraJavaRDD<R> withReadConf(ReadConf conf) {
    return new CassandraJavaRDD<>(rdd().with(read -> read.withConf(conf)));
  }

  /** An RDD of this type without rows. It never asks Cassandra, so the table need not exist. */
  public CassandraJavaRDD<R> toEmptyCassandraRDD() {
    return new CassandraJavaRDD<>(rdd().with(TableRead::emptied));
  }

  /** What {@code count} would give, worked out by the server. */
  public long cassandraCount() {
    return rdd().cassandraCount();
  }

  /** What is selected and also used, and so fetched. */
  public ColumnRef[] selectedColumnRefs() {
    return rdd().selectedColumnRefs();
  }

  /** The column of each of the {@link #selectedColumnRefs()}. */
  public String[] selectedColumnNames() {
    return rdd().selectedColumnNames();
  }

  /**
   * Groups neighbours with equal keys, without a shuffle. For a prefix of the primary key, those
   * are all that have it.
   */
  public <U> JavaPairRDD<U, Iterable<R>> spanBy(Function<R, U> key, Class<U> keyClass) {
    return spanBy(key, ClassTag.<U>apply(keyClass));
  }

  /** See {@link #spanBy(Function, Class)}. */
  public <U> JavaPairRDD<U, Iterable<R>> spanBy(Function<R, U> key, ClassTag<U> keyTag) {
    return Spans.by(rdd(), key, keyTag);
  }
}
