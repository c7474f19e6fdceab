package io.ringfire.sql.internal.catalyst.join;

import io.ringfire.domain.pushdown.JoinCost;
import io.ringfire.domain.settings.DirectJoinSetting;
import io.ringfire.domain.settings.Options;
import io.ringfire.sql.internal.catalyst.Scala;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.plans.logical.BROADCAST$;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import org.apache.spark.sql.execution.adaptive.BroadcastQueryStageExec;
import org.apache.spark.sql.execution.adaptive.LogicalQueryStage;
import scala.collection.immutable.Seq;

/** Plans a join as lookups where that is possible and {@link JoinCost} prefers it. */
public final class DirectJoinStrategy extends SparkStrategy {
  @Override
  public Seq<SparkPlan> apply(LogicalPlan plan) {
    if (!(plan instanceof Join join)) {
      return Scala.seq(List.of());
    }
    // Of two tables, look up the one that asks for it, or else the one that takes fewer lookups.
    return Scala.seq(
        Stream.of(false, true)
            .flatMap(left -> Candidate.of(join, left).stream())
            .filter(DirectJoinStrategy::isWanted)
            .min(
                Comparator.comparing((Candidate candidate) -> !isForced(candidate))
                    .thenComparingDouble(DirectJoinStrategy::lookups))
            .<SparkPlan>map(chosen -> new DirectJoinExec(chosen.shape(), planLater(chosen.other())))
            .stream()
            .toList());
  }

  private static boolean isWanted(Candidate candidate) {
    // Adaptive execution plans again after each stage, and a broadcast's rows cannot be iterated.
    if (candidate.other() instanceof LogicalQueryStage stage
        && stage.physicalPlan() instanceof BroadcastQueryStageExec) {
      return false;
    }
    var hint =
        candidate.tableIsLeft()
            ? candidate.join().hint().leftHint()
            : candidate.join().hint().rightHint();
    if (!isForced(candidate)
        && hint.isDefined()
        && hint.get().strategy().contains(BROADCAST$.MODULE$)) {
      return false;
    }
    return JoinCost.prefersLookups(
        candidate.settings(),
        Estimates.of(candidate.other()),
        () -> candidate.table().scan().estimateStatistics().sizeInBytes());
  }

  private static boolean isForced(Candidate candidate) {
    return candidate.settings().get(Options.DIRECT_JOIN) == DirectJoinSetting.ON;
  }

  private static double lookups(Candidate candidate) {
    return Estimates.of(candidate.other())
        .map(JoinCost.Side::rows)
        .orElse(Double.POSITIVE_INFINITY);
  }
}
