package io.ringfire.spark;

import io.ringfire.domain.schema.StampKind;
import io.ringfire.domain.write.StampSource;
import java.io.Serializable;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Date;

/**
 * The write time of saved values, or up to which write time a delete reaches. Make one with a
 * factory method.
 */
public record TimestampOption(StampSource source) implements Serializable {
  /** The time at which each row is sent. */
  public static TimestampOption defaultValue() {
    return new TimestampOption(StampSource.AUTOMATIC);
  }

  /** Microseconds since 1970. */
  public static TimestampOption constant(long micros) {
    return at(micros);
  }

  public static TimestampOption constant(Date time) {
    return at(time);
  }

  public static TimestampOption constant(Instant time) {
    return at(time);
  }

  public static TimestampOption constant(ZonedDateTime time) {
    return at(time);
  }

  /**
   * As a property of each element says, in microseconds or as a point in time. Null means the time
   * of sending.
   */
  public static TimestampOption perRow(String property) {
    return new TimestampOption(new StampSource.PerRow(property));
  }

  private static TimestampOption at(Object time) {
    return new TimestampOption(StampSource.constant(StampKind.WRITETIME, time));
  }
}
