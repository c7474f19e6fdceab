package io.ringfire.spark;

import com.datastax.oss.driver.api.core.data.CqlVector;
import io.ringfire.domain.mapping.Conversion;
import io.ringfire.domain.value.CqlDuration;
import io.ringfire.domain.value.VectorValue;
import java.util.ArrayList;
import java.util.List;

/**
 * Conversions for the driver's own duration and vector, which jobs that come from the DataStax
 * connector hold.
 */
final class DriverValues {
  static final List<Conversion<?>> CONVERSIONS =
      List.of(
          TypeConverter.of(
              CqlDuration.class,
              com.datastax.oss.driver.api.core.data.CqlDuration.class,
              own ->
                  com.datastax.oss.driver.api.core.data.CqlDuration.newInstance(
                      own.months(), own.days(), own.nanoseconds())),
          TypeConverter.of(
              com.datastax.oss.driver.api.core.data.CqlDuration.class,
              CqlDuration.class,
              drivers ->
                  new CqlDuration(
                      drivers.getMonths(), drivers.getDays(), drivers.getNanoseconds())),
          TypeConverter.of(
              VectorValue.class,
              CqlVector.class,
              elements -> CqlVector.newInstance(new ArrayList<>(elements))));

  private DriverValues() {}
}
