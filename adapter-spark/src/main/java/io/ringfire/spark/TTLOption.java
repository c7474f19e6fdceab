package io.ringfire.spark;

import io.ringfire.domain.schema.StampKind;
import io.ringfire.domain.write.StampSource;
import java.io.Serializable;
import java.time.Duration;

/** When written values expire. Make one with a factory method. */
public record TTLOption(StampSource source) implements Serializable {
  /** As the table's {@code default_time_to_live} says. */
  public static TTLOption defaultValue() {
    return new TTLOption(StampSource.AUTOMATIC);
  }

  /** Never, whatever the table's default. */
  public static TTLOption forever() {
    return constant(0);
  }

  /** After so many seconds; 0 means never. */
  public static TTLOption constant(int seconds) {
    return new TTLOption(StampSource.constant(StampKind.TTL, seconds));
  }

  /** After a whole number of seconds. */
  public static TTLOption constant(Duration length) {
    return new TTLOption(StampSource.constant(StampKind.TTL, length));
  }

  /**
   * As a property of each element says, in seconds or as a {@code Duration}. Null means the table's
   * default, and 0 never.
   */
  public static TTLOption perRow(String property) {
    return new TTLOption(new StampSource.PerRow(property));
  }
}
