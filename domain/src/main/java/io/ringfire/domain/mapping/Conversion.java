package io.ringfire.domain.mapping;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A job's own way to make values of one class. It serves a property of that class when reading, and
 * a column that is read as that class when writing.
 *
 * @param <T> the class that is made
 */
public interface Conversion<T> extends Serializable {
  Class<T> targetClass();

  /** Whether {@link #convert} takes the value, which is never null. */
  boolean accepts(Object value);

  /** Converts a value that it accepts. */
  @Nullable T convert(@Nullable Object value);
}
