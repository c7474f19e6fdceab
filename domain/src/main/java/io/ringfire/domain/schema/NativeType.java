package io.ringfire.domain.schema;

import java.util.Locale;

/** The CQL types that hold a single value. {@code varchar} is another name for {@link #TEXT}. */
public enum NativeType implements CqlType {
  ASCII,
  BIGINT,
  BLOB,
  BOOLEAN,
  COUNTER,
  DATE,
  DECIMAL,
  DOUBLE,
  DURATION,
  FLOAT,
  INET,
  INT,
  SMALLINT,
  TEXT,
  TIME,
  TIMESTAMP,
  TIMEUUID,
  TINYINT,
  UUID,
  VARINT;

  /** Whether equal values can differ in their bytes, as 7.5 and 7.50 do, or two NaNs. */
  public boolean hasSeveralForms() {
    return this == DECIMAL || this == FLOAT || this == DOUBLE;
  }

  /** The type's name in CQL. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
