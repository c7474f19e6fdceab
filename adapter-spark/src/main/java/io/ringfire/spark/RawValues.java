package io.ringfire.spark;

import io.ringfire.domain.value.Blob;
import io.ringfire.domain.value.Converter;
import io.ringfire.domain.value.Fields;
import io.ringfire.domain.value.Tuple;
import io.ringfire.domain.value.VectorValue;
import io.ringfire.domain.value.Wrapper;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.Optional;
import org.jspecify.annotations.Nullable;

/** Between canonical values and the raw ones that a job sees, at any depth. */
final class RawValues {
  private RawValues() {}

  /** A blob becomes a {@code byte[]}, and UDTs and tuples the classes of this package. */
  static @Nullable Object expose(@Nullable Object value) {
    if (value instanceof Blob blob) {
      return blob.bytes().clone();
    } else if (value instanceof Fields fields) {
      return new UDTValue(fields);
    } else if (value instanceof Tuple tuple) {
      return new TupleValue(tuple);
    }
    return eachElement(value, RawValues::expose);
  }

  /** The reverse, so that rows made by hand compare and serialize as those that were read. */
  static @Nullable Object absorb(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return new Blob(bytes.clone());
    } else if (value instanceof ByteBuffer buffer) {
      return Blob.copyOf(buffer);
    } else if (value instanceof Optional<?> sparks) {
      return absorb(sparks.orNull());
    } else if (value instanceof java.util.Optional<?> optional) {
      return absorb(optional.orElse(null));
    } else if (value instanceof Wrapper wrapper) {
      return wrapper.unwrap();
    }
    return eachElement(value, RawValues::absorb);
  }

  static List<@Nullable Object> absorbAll(@Nullable Object[] values) {
    List<@Nullable Object> absorbed = new ArrayList<>(values.length);
    for (Object value : values) {
      absorbed.add(absorb(value));
    }
    return absorbed;
  }

  private static @Nullable Object eachElement(@Nullable Object value, Converter convert) {
    if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, element) -> copy.put(convert.convert(key), convert.convert(element)));
      return copy;
    } else if (value instanceof Collection<?> elements) {
      Collection<@Nullable Object> copy =
          value instanceof Set<?> ? new LinkedHashSet<>() : new ArrayList<>();
      elements.forEach(element -> copy.add(convert.convert(element)));
      return value instanceof VectorValue ? new VectorValue(copy) : copy;
    }
    return value;
  }
}
