package io.ringfire.sql.internal.catalyst.join;

import io.ringfire.domain.pushdown.JoinCost;
import io.ringfire.sql.internal.catalyst.Scala;
import java.util.Optional;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Statistics;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.sql.internal.SQLConf;

/**
 * How large the other side of a join is. Spark's own figure multiplies the sides of each join in
 * it, and stands in for an unknown one with a huge one.
 */
final class Estimates {
  private Estimates() {}

  static Optional<JoinCost.Side> of(LogicalPlan plan) {
    double rows = rows(plan);
    return Double.isInfinite(rows)
        ? Optional.empty()
        : Optional.of(new JoinCost.Side(rows, rows * width(plan)));
  }

  /** Infinite if unknown. */
  private static double rows(LogicalPlan plan) {
    double most =
        Scala.optional(plan.maxRows())
            .map(rows -> ((Number) rows).doubleValue())
            .orElse(Double.POSITIVE_INFINITY);
    if (plan.children().nonEmpty()) {
      var inputs = Scala.list(plan.children()).stream().mapToDouble(Estimates::rows);
      return Math.min(most, plan instanceof Union ? inputs.sum() : inputs.max().orElseThrow());
    }
    Statistics statistics = plan.stats();
    double bytes = statistics.sizeInBytes().doubleValue();
    if (statistics.rowCount().isDefined()) {
      return statistics.rowCount().get().doubleValue();
    }
    return bytes >= (double) SQLConf.get().defaultSizeInBytes()
        ? most
        : Math.min(most, bytes / width(plan));
  }

  private static double width(LogicalPlan plan) {
    return Long.BYTES
        + Scala.list(plan.output()).stream()
            .mapToDouble(column -> column.dataType().defaultSize())
            .sum();
  }
}
