package io.ringfire.domain.mapping;

import org.jspecify.annotations.Nullable;

/**
 * Takes a job's objects apart into the values of some slots.
 *
 * @param <T> the class of the objects
 */
public interface RowEncoder<T> {
  /**
   * The value for a slot, ready for its column's converter. Slots are asked for in any order, but
   * those of one object together and after {@link #begin}.
   */
  @Nullable Object get(T object, int slot);

  /** Announces the next object. */
  default void begin(T object) {}
}
