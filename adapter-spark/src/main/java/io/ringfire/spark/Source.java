package io.ringfire.spark;

import io.ringfire.domain.schema.Table;
import io.ringfire.ports.Cluster;
import io.ringfire.spark.internal.rdd.Computation;
import java.util.Optional;
import org.apache.spark.SparkContext;
import org.apache.spark.rdd.RDD;
import scala.reflect.ClassTag;

/**
 * How an RDD makes its elements of a read.
 *
 * @param <T> the class of the elements
 */
interface Source<T> {
  /** Fails if the read cannot work. */
  Computation<T> plan(TableRead read, Table table, Cluster cluster, SparkContext spark);

  /** Those of the selected columns that are used. */
  Selected used(TableRead read, Table table);

  /** The RDD that is joined, if there is one. */
  default Optional<RDD<?>> parent() {
    return Optional.empty();
  }

  /** Counts the elements, and fetches no more than that takes. */
  default long count(CassandraRDD<T> rdd) {
    return rdd.from(new ScanSource.Counts(), ClassTag.<Long>apply(Long.class))
        .toJavaRDD()
        .fold(0L, Long::sum);
  }
}
