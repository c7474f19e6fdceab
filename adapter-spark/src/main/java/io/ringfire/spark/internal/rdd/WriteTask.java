package io.ringfire.spark.internal.rdd;

import static io.ringfire.sparkcommon.internal.SparkClusters.CLUSTERS;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.mapping.RowEncoder;
import io.ringfire.domain.pacing.Flow;
import io.ringfire.domain.recovery.BadRow;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.value.UnfitCellException;
import io.ringfire.domain.value.UnfitValueException;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.domain.write.WriteTotals;
import io.ringfire.ports.Cluster;
import io.ringfire.ports.RowSink;
import io.ringfire.sparkcommon.internal.WriteRun;
import io.ringfire.sparkcommon.internal.WriteWatch;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.rdd.RDD;

/**
 * Sends the elements of each partition.
 *
 * @param encoding has a slot for each input of the plan
 * @param <T> the class of the elements
 */
public record WriteTask<T>(WritePlan plan, Encoding<T> encoding) implements Serializable {

  /** Runs the job, and returns when every row has been acknowledged. */
  public WriteTotals runOn(RDD<T> elements) {
    SparkContext spark = elements.context();
    WriteRun run =
        WriteRun.start(
            plan.action(), plan.table().name(), plan.settings(), spark, spark::hadoopConfiguration);
    Accumulators shown = Accumulators.register(spark, Flow.WRITE, plan.settings());
    return run.complete(
        () ->
            elements
                .toJavaRDD()
                .mapPartitions(all -> List.of(write(all, run, shown)).iterator())
                .collect());
  }

  private long[] write(Iterator<T> elements, WriteRun run, Accumulators shown) {
    try (WriteWatch watch = run.watch()) {
      shown.addAtEndOf(watch);
      if (elements.hasNext()) {
        watch.requireSafeToRun(plan);
        send(elements, watch);
      }
      return watch.finish();
    }
  }

  private void send(Iterator<T> elements, WriteWatch watch) {
    RowEncoder<T> encoder = encoding.make();
    List<Column> inputs = plan.inputs();
    try (Cluster cluster = CLUSTERS.open(plan.settings(), watch);
        RowSink sink = cluster.write(plan)) {
      while (elements.hasNext()) {
        T element = elements.next();
        if (element == null) {
          watch.reject(
              new BadRow(
                  plan.table().name(),
                  null,
                  Map.of(),
                  new InvalidInputException(
                      "Cannot " + plan.action() + ": the RDD holds a null. Filter it out.")));
          continue;
        }
        try {
          encoder.begin(element);
        } catch (InvalidInputException e) {
          watch.reject(
              new BadRow(plan.table().name(), null, Map.of(BadRow.OBJECT, element.toString()), e));
          continue;
        }
        try {
          fill(sink, inputs, encoder, element);
        } catch (UnfitCellException e) {
          watch.reject(
              BadRow.of(
                  plan.table().name(), inputs, i -> encoder.get(element, i), element::toString, e));
        }
      }
      sink.finish();
    }
  }

  private void fill(RowSink sink, List<Column> inputs, RowEncoder<T> encoder, T element) {
    for (int i = 0; i < inputs.size(); i++) {
      try {
        sink.setValue(i, encoder.get(element, i));
      } catch (UnfitValueException e) {
        throw e.whileWriting(plan.table().name(), inputs.get(i), sink.describeKey(i));
      }
    }
    sink.endRow();
  }
}
