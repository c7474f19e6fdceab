package io.ringfire.spark;

import io.ringfire.domain.mapping.EngineTypes;
import io.ringfire.domain.value.Unset;
import io.ringfire.spark.internal.classes.ParameterNames;
import io.ringfire.spark.internal.classes.TupleClasses;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The boxes and tuples that Spark jobs use. */
final class SparkTypes implements EngineTypes {
  static final SparkTypes INSTANCE = new SparkTypes();

  private static final Map<Class<?>, Box> BOXES =
      Map.of(
          CassandraOption.class,
          new Box(
              value -> CassandraOption.unsetIfNone(Optional.ofNullable(value)),
              SparkTypes::open,
              true),
          org.apache.spark.api.java.Optional.class,
          new Box(org.apache.spark.api.java.Optional::ofNullable, SparkTypes::open, false),
          scala.Option.class,
          new Box(scala.Option::apply, SparkTypes::open, false));

  private SparkTypes() {}

  @Override
  public Optional<Box> boxOf(Class<?> type) {
    return BOXES.entrySet().stream()
        .filter(box -> box.getKey().isAssignableFrom(type))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  @Override
  public Optional<TupleClass> tupleOf(Class<?> type) {
    return TupleClasses.of(type);
  }

  @Override
  public Optional<List<String>> parameterNames(Constructor<?> constructor) {
    return ParameterNames.of(constructor);
  }

  private static @Nullable Object open(@Nullable Object box) {
    if (box instanceof CassandraOption<?> option) {
      return option instanceof CassandraOption.Unset<?>
          ? Unset.CELL
          : option.toOptional().orElse(null);
    } else if (box instanceof scala.Option<?> option) {
      return option.isEmpty() ? null : option.get();
    }
    return box instanceof org.apache.spark.api.java.Optional<?> optional ? optional.orNull() : null;
  }
}
