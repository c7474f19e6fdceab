package io.ringfire.domain.mapping;

import io.ringfire.domain.value.Converter;
import io.ringfire.domain.value.Unset;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an engine knows of the classes that its jobs use, beyond those of the JDK. */
public interface EngineTypes {
  /** An engine that adds nothing. */
  EngineTypes NONE = new EngineTypes() {};

  /**
   * A class that holds a value or none, as {@code Optional} does.
   *
   * @param wrap takes a value or null
   * @param open gives the value, null or {@link Unset#CELL}
   * @param tellsMissingCells whether a collection that is empty because no cell is stored is no
   *     value
   */
  record Box(Function<@Nullable Object, Object> wrap, Converter open, boolean tellsMissingCells) {}

  /** A class that holds so many values by position. */
  record TupleClass(
      int size,
      Function<@Nullable Object[], Object> create,
      Function<Object, List<@Nullable Object>> components) {}

  default Optional<Box> boxOf(Class<?> type) {
    return Optional.empty();
  }

  default Optional<TupleClass> tupleOf(Class<?> type) {
    return Optional.empty();
  }

  /**
   * The names of a constructor's parameters, for a class that was compiled without {@code
   * -parameters}.
   */
  default Optional<List<String>> parameterNames(Constructor<?> constructor) {
    return Optional.empty();
  }
}
