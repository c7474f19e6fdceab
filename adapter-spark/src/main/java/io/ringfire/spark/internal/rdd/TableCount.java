package io.ringfire.spark.internal.rdd;

import io.ringfire.domain.read.Aggregation;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.split.Split;
import io.ringfire.ports.Cluster;
import io.ringfire.ports.PartialRows;
import io.ringfire.sparkcommon.internal.TaskWatch;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;

/** Has the server count the rows of a plan. The elements are the counts of its pieces. */
public final class TableCount extends SplitScan<Long> {
  private static final long serialVersionUID = 1;

  private static final Aggregation ROWS =
      new Aggregation(
          List.of(), List.of(new Aggregation.Aggregate(Aggregation.Function.COUNT, null)));

  private final ScanPlan plan;

  public TableCount(ScanPlan plan, List<? extends Split> splits) {
    super(splits);
    this.plan = plan;
  }

  @Override
  Iterator<Long> read(Split split, int partition, TaskContext task, Cluster cluster) {
    PartialRows counts = cluster.aggregate(plan, ROWS, split);
    TaskWatch.atEnd(task, counts::close);
    return new Pulled<>(counts::hasNext, () -> (Long) counts.next().get(0));
  }
}
