package io.ringfire.spark.internal.rdd;

import io.ringfire.domain.split.Split;
import io.ringfire.ports.Cluster;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;

/**
 * A read with a partition for each split.
 *
 * @param <T> the class of the RDD's elements
 */
abstract class SplitScan<T> implements Computation<T> {
  private static final long serialVersionUID = 1;

  private record SplitPartition(@Override int index, Split split) implements Partition {}

  /** A task gets its own split, with its partition. */
  private final transient List<? extends Split> splits;

  SplitScan(List<? extends Split> splits) {
    this.splits = splits;
  }

  abstract Iterator<T> read(Split split, int partition, TaskContext task, Cluster cluster);

  @Override
  public Partition[] partitions(Partition[] ofParent) {
    return IntStream.range(0, splits.size())
        .mapToObj(i -> new SplitPartition(i, splits.get(i)))
        .toArray(Partition[]::new);
  }

  @Override
  public Iterator<T> compute(
      Partition partition, TaskContext task, Cluster cluster, Iterator<?> parent) {
    return read(((SplitPartition) partition).split, partition.index(), task, cluster);
  }

  @Override
  public List<String> hostsOf(Partition partition) {
    return ((SplitPartition) partition).split.preferredHosts();
  }
}
