package io.ringfire.spark;

import io.ringfire.domain.mapping.Conversion;
import io.ringfire.domain.mapping.JavaValues;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.value.Converters;
import io.ringfire.sparkcommon.internal.TaskWatch;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;

/**
 * How a job's values convert, as the Spark driver had it when an RDD or a stream was defined. It
 * travels to executors, where nothing is registered, and into checkpoints.
 *
 * @param registered the job's converters, newest first
 */
record JobValues(List<Conversion<?>> registered, ZoneId zone) implements Serializable {
  private static final ThreadLocal<JobValues> OF_TASK = new ThreadLocal<>();

  static JobValues now() {
    JobValues adopted = OF_TASK.get();
    return adopted != null
        ? adopted
        : new JobValues(TypeConverters.registered(), ZoneId.systemDefault());
  }

  /**
   * Has these serve the job's own code, such as the getters of a row, until the current task ends.
   */
  void adoptInTask() {
    TaskContext task = TaskContext.get();
    if (task != null) {
      OF_TASK.set(this);
      TaskWatch.atEnd(task, OF_TASK::remove);
    }
  }

  JavaValues under(Settings settings) {
    return new JavaValues(
        Converters.from(settings, zone),
        RawValues::expose,
        SparkTypes.INSTANCE,
        Stream.concat(registered.stream(), DriverValues.CONVERSIONS.stream()).toList());
  }
}
