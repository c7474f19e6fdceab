package io.ringfire.sql.internal.catalyst.join;

import io.ringfire.domain.pushdown.JoinCost;
import io.ringfire.sql.internal.catalyst.Scala;
import java.util.List;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import scala.collection.immutable.Seq;

/** Plans a join as lookups where that is possible and {@link JoinCost} prefers it. */
public final class DirectJoinStrategy extends SparkStrategy {
  @Override
  public Seq<SparkPlan> apply(LogicalPlan plan) {
    // Other joins are left alone before any size is asked for.
    if (!(plan instanceof Join join)
        || (TableSide.of(join.left()).isEmpty() && TableSide.of(join.right()).isEmpty())) {
      return Scala.seq(List.of());
    }
    return Scala.seq(Choice.of(join).best().map(this::plan).stream().toList());
  }

  private SparkPlan plan(Candidate chosen) {
    if (chosen.table().pruned()) {
      chosen.table().relation().setTagValue(Choice.SETTLED, true);
    }
    return chosen.planOver(planLater(chosen.other()));
  }
}
