package io.ringfire.domain.mapping;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.value.Fields;
import io.ringfire.domain.value.Tuple;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a bean or record meets a user-defined type or a tuple. */
final class Structs {
  private Structs() {}

  /**
   * A user-defined type's fields by name, and a tuple's under the names of a record's components.
   */
  static List<Slot> slots(CqlType type, Class<?> javaType) {
    List<CqlType> types = type.children();
    List<String> names;
    if (type instanceof CqlType.UserType userType) {
      names = userType.fieldNames();
    } else if (javaType.isRecord() && javaType.getRecordComponents().length == types.size()) {
      names = Stream.of(javaType.getRecordComponents()).map(RecordComponent::getName).toList();
    } else {
      throw new InvalidInputException(
          "%s does not match %s. Use a TupleValue, or a record of %d components."
              .formatted(javaType.getName(), type, types.size()));
    }
    return IntStream.range(0, types.size())
        .mapToObj(i -> new Slot(names.get(i), names.get(i), types.get(i)))
        .toList();
  }

  static List<@Nullable Object> values(Object canonical) {
    return canonical instanceof Tuple tuple ? tuple.values() : ((Fields) canonical).values();
  }
}
