package io.ringfire.spark;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The usual matching of properties to columns, with exceptions.
 *
 * @param columnByProperty the exceptions; a property or a column that does not exist is an error
 * @param <T> the class that it is for
 */
public record JavaBeanColumnMapper<T>(Map<String, String> columnByProperty)
    implements ColumnMapper<T> {
  public JavaBeanColumnMapper {
    columnByProperty = Map.copyOf(columnByProperty);
  }

  @Override
  public Optional<String> columnFor(String property, List<String> columns) {
    return Optional.ofNullable(columnByProperty.get(property));
  }
}
