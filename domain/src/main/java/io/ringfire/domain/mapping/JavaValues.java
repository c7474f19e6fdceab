package io.ringfire.domain.mapping;

import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.value.Converter;
import io.ringfire.domain.value.Converters;
import io.ringfire.domain.value.Unset;
import io.ringfire.domain.value.Wrapper;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Between canonical values and the Java types of a job. Both ways go by the rules of writing: what
 * a type cannot hold unchanged is an error.
 *
 * @param expose gives the engine's face for a canonical value, which is what a conversion, and a
 *     property of type {@code Object} or of a {@link Wrapper} class, receives
 * @param conversions the job's own, newest first
 */
public record JavaValues(
    Converters converters, Converter expose, EngineTypes engine, List<Conversion<?>> conversions) {
  private static final EngineTypes.Box OPTIONAL =
      new EngineTypes.Box(
          Optional::ofNullable,
          value -> value instanceof Optional<?> box ? box.orElse(null) : null,
          false);

  public JavaValues {
    conversions = List.copyOf(conversions);
  }

  /** For a job that uses only the JDK's classes and its own beans and records. */
  public JavaValues(Converters converters, Converter expose) {
    this(converters, expose, EngineTypes.NONE, List.of());
  }

  /** A converter from values of {@code source}, or an error if none of them could convert. */
  public Converter reader(CqlType source, Type target) {
    return new ValueReaders(this).reader(source, target);
  }

  /** A converter from canonical values whose type is not known beforehand. */
  public Converter reader(Type target) {
    return reader(ValueReaders.UNKNOWN, target);
  }

  /**
   * Makes a job's value ready for the converter of a type. It gives {@link Unset#CELL} for a box
   * that says so.
   */
  public Converter unpacker(CqlType type) {
    return new Unpacker(type, this);
  }

  /** These values, with a conversion that is tried before all others. */
  public JavaValues with(Conversion<?> first) {
    return new JavaValues(
        converters, expose, engine, Stream.concat(Stream.of(first), conversions.stream()).toList());
  }

  Optional<EngineTypes.Box> boxOf(Class<?> type) {
    return type == Optional.class ? Optional.of(OPTIONAL) : engine.boxOf(type);
  }
}
