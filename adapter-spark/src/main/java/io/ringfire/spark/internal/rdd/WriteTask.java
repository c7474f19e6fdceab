package io.ringfire.spark.internal.rdd;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.mapping.RowEncoder;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.value.UnfitValueException;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.domain.write.WriteTotals;
import io.ringfire.ports.Cluster;
import io.ringfire.ports.RowSink;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.executor.OutputMetrics;
import org.apache.spark.rdd.RDD;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends the elements of one partition, and gives their totals.
 *
 * @param encoding has a slot for each input of the plan
 * @param <T> the class of the elements
 */
public record WriteTask<T>(WritePlan plan, Encoding<T> encoding)
    implements FlatMapFunction<Iterator<T>, long[]> {
  private static final Logger LOG = LoggerFactory.getLogger(WriteTask.class);

  /** Runs the job, and returns when every row has been acknowledged. */
  public WriteTotals runOn(RDD<T> elements) {
    WriteTotals totals =
        elements.toJavaRDD().mapPartitions(this).collect().stream()
            .map(task -> new WriteTotals(task[0], task[1], task[2]))
            .reduce(WriteTotals.NONE, WriteTotals::plus);
    totals.warning(plan.table().name()).ifPresent(LOG::warn);
    return totals;
  }

  /** The totals travel as an array, because Kryo takes no record. */
  @Override
  public Iterator<long[]> call(Iterator<T> elements) {
    WriteTotals totals = elements.hasNext() ? write(elements) : WriteTotals.NONE;
    if (plan.settings().get(Options.WRITE_METRICS)) {
      OutputMetrics metrics = TaskContext.get().taskMetrics().outputMetrics();
      metrics.setRecordsWritten(totals.rows() - totals.notApplied());
      metrics.setBytesWritten(totals.bytes());
    }
    return List.of(new long[] {totals.rows(), totals.bytes(), totals.notApplied()}).iterator();
  }

  private WriteTotals write(Iterator<T> elements) {
    RowEncoder<T> encoder = encoding.make();
    List<Column> inputs = plan.inputs();
    try (Cluster cluster = Clusters.PROVIDER.open(plan.settings());
        RowSink sink = cluster.write(plan)) {
      while (elements.hasNext()) {
        T element = elements.next();
        if (element == null) {
          throw new InvalidInputException(
              "Cannot " + plan.action() + ": the RDD holds a null. Filter it out.");
        }
        encoder.begin(element);
        for (int i = 0; i < inputs.size(); i++) {
          try {
            sink.setValue(i, encoder.get(element, i));
          } catch (UnfitValueException e) {
            throw e.whileWriting(plan.table().name(), inputs.get(i), sink.describeKey(i));
          }
        }
        sink.endRow();
      }
      sink.finish();
      return sink.totals();
    }
  }
}
