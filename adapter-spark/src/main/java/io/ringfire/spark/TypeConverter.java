package io.ringfire.spark;

import io.ringfire.domain.mapping.Conversion;
import java.lang.reflect.Type;
import org.apache.spark.api.java.function.Function;

/**
 * Makes values of one class. To store a class of your own, register one converter from the column's
 * raw value to it, and one back. Register them on the Spark driver, before you define the RDDs that
 * need them: those carry them to executors.
 *
 * @param <T> the class that is made
 */
public interface TypeConverter<T> extends Conversion<T> {
  /** A converter that accepts every instance of {@code source}. */
  static <S, T> TypeConverter<T> of(Class<S> source, Class<T> target, Function<S, T> conversion) {
    return new TypeConverters.OfFunction<>(source, target, conversion);
  }

  /**
   * Adds a converter. Those for one class are tried newest first, and before the built-in
   * conversion.
   */
  static void registerConverter(TypeConverter<?> converter) {
    TypeConverters.register(converter);
  }

  /** Removes a converter from RDDs that are defined later. */
  static void unregisterConverter(TypeConverter<?> converter) {
    TypeConverters.unregister(converter);
  }

  /** The conversion that a property of a type gets, with the converters that are registered now. */
  static <T> TypeConverter<T> forType(Type type) {
    return new TypeConverters.ForType<>(type, JobValues.now());
  }
}
