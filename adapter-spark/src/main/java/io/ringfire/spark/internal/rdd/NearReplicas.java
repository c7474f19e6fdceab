package io.ringfire.spark.internal.rdd;

import io.ringfire.domain.split.TokenShares;
import java.util.function.ToIntFunction;
import org.apache.spark.HashPartitioner;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Another RDD's elements, shuffled so that each partition prefers a replica of its keys.
 *
 * @param <T> the class of the elements
 */
public final class NearReplicas<T> extends RDD<T> {
  private static final long serialVersionUID = 1;

  private final transient TokenShares shares;

  public NearReplicas(RDD<T> elements, TokenPlacement<T> placement) {
    super(shuffle(elements, placement), elements.elementClassTag());
    this.shares = placement.shares();
  }

  /** The hash of a partition's number is that number. */
  private static <T> RDD<T> shuffle(RDD<T> elements, TokenPlacement<T> placement) {
    return elements
        .toJavaRDD()
        .<Integer, T>mapPartitionsToPair(
            all -> {
              ToIntFunction<@Nullable T> partitionOf = placement.start();
              return new Pulled<>(
                  all::hasNext,
                  () -> {
                    T element = all.next();
                    return new Tuple2<>(partitionOf.applyAsInt(element), element);
                  });
            })
        .partitionBy(new HashPartitioner(placement.shares().count()))
        .values()
        .rdd();
  }

  @Override
  public Partition[] getPartitions() {
    return firstParent(elementClassTag()).partitions();
  }

  @Override
  public scala.collection.immutable.List<String> getPreferredLocations(Partition partition) {
    return Scala.list(Hosts.near(shares.hostsOf(partition.index()), context()));
  }

  @Override
  public scala.collection.Iterator<T> compute(Partition partition, TaskContext task) {
    return firstParent(elementClassTag()).iterator(partition, task);
  }
}
