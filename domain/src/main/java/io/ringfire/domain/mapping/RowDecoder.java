package io.ringfire.domain.mapping;

import io.ringfire.domain.value.Converter;
import io.ringfire.domain.value.UnfitValueException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes a job's object from each row of some slots.
 *
 * @param <T> the class of the objects
 */
public interface RowDecoder<T> {
  /** One row. */
  interface Cells {
    /** The canonical value at a slot's position. */
    @Nullable Object get(int slot);

    /** Says where a value that does not fit came from. */
    default RuntimeException blame(int slot, UnfitValueException failure) {
      return failure;
    }

    /** The value at a slot's position, converted. */
    default @Nullable Object get(int slot, Converter converter) {
      try {
        return converter.convert(get(slot));
      } catch (UnfitValueException e) {
        throw blame(slot, e);
      }
    }
  }

  /** The positions of the slots that it reads. No other need be fetched. */
  List<Integer> used();

  /** Only a decoder of a single value gives null. */
  @Nullable T decode(Cells row);

  static <T> RowDecoder<T> of(List<Integer> used, Function<Cells, @Nullable T> decode) {
    return new RowDecoder<>() {
      @Override
      public List<Integer> used() {
        return used;
      }

      @Override
      public @Nullable T decode(Cells row) {
        return decode.apply(row);
      }
    };
  }
}
