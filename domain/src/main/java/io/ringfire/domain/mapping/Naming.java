package io.ringfire.domain.mapping;

import io.ringfire.domain.schema.Table;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a job departs from the usual matching of properties to columns.
 *
 * @param columnByProperty choices that must hold: an unknown property or column is an error
 * @param rule is asked about every other property
 */
public record Naming(Map<String, String> columnByProperty, @Nullable Rule rule)
    implements Serializable {
  /** A property takes the column of its name, or of that name in snake case. */
  public static final Naming USUAL = of(Map.of());

  /** A job's own way to name columns. */
  public interface Rule extends Serializable {
    /**
     * The column for a property. Empty leaves it to the usual matching.
     *
     * @param columns those on offer, by alias where they have one; none for a table that is yet to
     *     be made
     */
    Optional<String> columnFor(String property, List<String> columns);
  }

  public Naming {
    columnByProperty = Map.copyOf(columnByProperty);
  }

  public static Naming of(Map<String, String> columnByProperty) {
    return new Naming(columnByProperty, null);
  }

  /** The explicit choices, the other way round. */
  public Map<String, String> propertyByColumn() {
    Map<String, String> inverse = new HashMap<>();
    columnByProperty.forEach((property, column) -> inverse.put(column, property));
    return inverse;
  }

  /** Fails if a column that is named is neither in the table nor among the slots. */
  void requireColumns(Table table, List<Slot> slots) {
    columnByProperty.values().stream()
        .filter(
            name -> slots.stream().noneMatch(s -> s.name().equals(name) || s.column().equals(name)))
        .forEach(table::column);
  }

  Optional<String> chosenFor(String property, List<String> columns) {
    return Optional.ofNullable(columnByProperty.get(property))
        .or(() -> rule == null ? Optional.empty() : rule.columnFor(property, columns));
  }
}
