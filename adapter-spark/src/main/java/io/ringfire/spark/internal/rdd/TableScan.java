package io.ringfire.spark.internal.rdd;

import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.split.Split;
import io.ringfire.ports.Cluster;
import io.ringfire.ports.RowCursor;
import io.ringfire.sparkcommon.internal.TaskWatch;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a plan as objects.
 *
 * @param <T> the class of the objects
 */
public final class TableScan<T> extends SplitScan<T> {
  private static final long serialVersionUID = 1;

  private final ScanPlan plan;
  private final long limit;
  private final Projection.Recipe<T> projection;
  private final @Nullable KeyPartitioner<?> partitioner;

  /**
   * Describes a scan.
   *
   * @param limit the most rows of each split
   * @param partitioner if the objects are pairs, what leads from each key to its split
   */
  public TableScan(
      ScanPlan plan,
      List<? extends Split> splits,
      long limit,
      Projection.Recipe<T> projection,
      @Nullable KeyPartitioner<?> partitioner) {
    super(splits);
    this.plan = plan;
    this.limit = limit;
    this.projection = projection;
    this.partitioner = partitioner;
  }

  @Override
  public Optional<Partitioner> partitioner() {
    return Optional.ofNullable(partitioner);
  }

  @Override
  Iterator<T> read(Split split, int partition, TaskContext task, Cluster cluster) {
    RowCursor cursor = cluster.read(plan, split);
    TaskWatch.atEnd(task, cursor::close);
    MeteredRows rows = new MeteredRows(cursor, plan.settings(), task);
    Supplier<@Nullable T> objects = projection.make().over(cursor);
    return new Pulled<>(
        () -> {
          boolean more = rows.count() < limit && rows.next();
          if (!more) {
            cursor.close();
          }
          return more;
        },
        partitioner == null ? objects : partitioner.checking(objects, partition));
  }
}
