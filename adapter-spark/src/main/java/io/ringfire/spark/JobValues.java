package io.ringfire.spark;

import io.ringfire.domain.mapping.Conversion;
import io.ringfire.domain.mapping.JavaValues;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.value.Converters;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a job's values convert, as the Spark driver had it when an RDD or a stream was defined. It
 * travels to executors, where nothing is registered, and into checkpoints.
 *
 * @param registered the job's converters, newest first
 */
record JobValues(List<Conversion<?>> registered, ZoneId zone) implements Serializable {
  static JobValues now() {
    return new JobValues(TypeConverters.registered(), ZoneId.systemDefault());
  }

  JavaValues under(Settings settings) {
    return new JavaValues(
        Converters.from(settings, zone),
        RawValues::expose,
        SparkTypes.INSTANCE,
        Stream.concat(registered.stream(), DriverValues.CONVERSIONS.stream()).toList());
  }
}
