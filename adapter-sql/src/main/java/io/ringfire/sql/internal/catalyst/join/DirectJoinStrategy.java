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
    return Scala.seq(
        plan instanceof Join join
            ? new Choice(join).best().map(this::plan).stream().toList()
            : List.of());
  }

  private SparkPlan plan(Candidate chosen) {
    if (chosen.table().pruned()) {
      chosen.table().relation().setTagValue(Choice.SETTLED, true);
    }
    return chosen.planOver(planLater(chosen.other()));
  }
}
