package io.ringfire.spark.internal.rdd;

import io.ringfire.ports.Cluster;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.Partition;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;

/**
 * A planned read. It is made on the Spark driver, and shipped to tasks with its RDD.
 *
 * @param <T> the class of the RDD's elements
 */
public interface Computation<T> extends Serializable {
  /**
   * Asked only on the Spark driver, with the partitions of the RDD that is joined, if there is one.
   */
  Partition[] partitions(Partition[] ofParent);

  /**
   * Takes a hold that ends with the task, and the elements of the RDD that is joined, if there is
   * one.
   */
  Iterator<T> compute(Partition partition, TaskContext task, Cluster cluster, Iterator<?> parent);

  default List<String> hostsOf(Partition partition) {
    return List.of();
  }

  default Optional<Partitioner> partitioner() {
    return Optional.empty();
  }
}
