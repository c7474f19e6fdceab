package io.ringfire.domain.schema;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;

/** A CQL type. {@code toString} is for messages; it does not quote names. */
public sealed interface CqlType extends Serializable
    permits NativeType,
        CqlType.ListOf,
        CqlType.SetOf,
        CqlType.MapOf,
        CqlType.TupleOf,
        CqlType.UserType,
        CqlType.VectorOf,
        CqlType.Custom {

  static ListOf listOf(CqlType element) {
    return new ListOf(element, false);
  }

  static SetOf setOf(CqlType element) {
    return new SetOf(element, false);
  }

  static MapOf mapOf(CqlType key, CqlType value) {
    return new MapOf(key, value, false);
  }

  static TupleOf tupleOf(CqlType... components) {
    return new TupleOf(List.of(components));
  }

  static VectorOf vectorOf(CqlType element, int dimensions) {
    return new VectorOf(element, dimensions);
  }

  /** Whether Cassandra stores each element or field in a cell of its own: not frozen. */
  default boolean isMultiCell() {
    return false;
  }

  /** Whether this is a user-defined type or a tuple. */
  default boolean isStruct() {
    return this instanceof UserType || this instanceof TupleOf;
  }

  /** Whether this is a list, a set or a map. */
  default boolean isCollection() {
    return this instanceof ListOf || this instanceof SetOf || this instanceof MapOf;
  }

  /** The frozen form of this type. Types that are always one cell return themselves. */
  default CqlType freeze() {
    return this;
  }

  /** The types directly inside this one. */
  default List<CqlType> children() {
    return List.of();
  }

  /** Whether this type, or one nested in it at any depth, passes the test. */
  default boolean contains(Predicate<CqlType> test) {
    return test.test(this) || children().stream().anyMatch(child -> child.contains(test));
  }

  private static String frozenIf(boolean frozen, String text) {
    return frozen ? "frozen<" + text + ">" : text;
  }

  /** A list. Like every container, it freezes what it holds, as Cassandra demands. */
  record ListOf(CqlType element, boolean frozen) implements CqlType {
    public ListOf {
      element = element.freeze();
    }

    @Override
    public boolean isMultiCell() {
      return !frozen;
    }

    @Override
    public ListOf freeze() {
      return new ListOf(element, true);
    }

    @Override
    public List<CqlType> children() {
      return List.of(element);
    }

    @Override
    public String toString() {
      return frozenIf(frozen, "list<" + element + ">");
    }
  }

  /** A set. */
  record SetOf(CqlType element, boolean frozen) implements CqlType {
    public SetOf {
      element = element.freeze();
    }

    @Override
    public boolean isMultiCell() {
      return !frozen;
    }

    @Override
    public SetOf freeze() {
      return new SetOf(element, true);
    }

    @Override
    public List<CqlType> children() {
      return List.of(element);
    }

    @Override
    public String toString() {
      return frozenIf(frozen, "set<" + element + ">");
    }
  }

  /** A map. */
  record MapOf(CqlType key, CqlType value, boolean frozen) implements CqlType {
    public MapOf {
      key = key.freeze();
      value = value.freeze();
    }

    @Override
    public boolean isMultiCell() {
      return !frozen;
    }

    @Override
    public MapOf freeze() {
      return new MapOf(key, value, true);
    }

    @Override
    public List<CqlType> children() {
      return List.of(key, value);
    }

    @Override
    public String toString() {
      return frozenIf(frozen, "map<" + key + ", " + value + ">");
    }
  }

  /** A tuple, which is always frozen. */
  record TupleOf(List<CqlType> components) implements CqlType {
    public TupleOf {
      components = components.stream().map(CqlType::freeze).toList();
    }

    @Override
    public List<CqlType> children() {
      return components;
    }

    @Override
    public String toString() {
      return components.stream().map(CqlType::toString).collect(joining(", ", "tuple<", ">"));
    }
  }

  /** A user-defined type of the table's keyspace, with its fields in declared order. */
  record UserType(String name, List<String> fieldNames, List<CqlType> fieldTypes, boolean frozen)
      implements CqlType {
    public UserType {
      if (fieldNames.size() != fieldTypes.size()) {
        throw new IllegalArgumentException("Type " + name + " needs one type for each field");
      }
      fieldNames = List.copyOf(fieldNames);
      fieldTypes = fieldTypes.stream().map(CqlType::freeze).toList();
    }

    @Override
    public boolean isMultiCell() {
      return !frozen;
    }

    @Override
    public UserType freeze() {
      return new UserType(name, fieldNames, fieldTypes, true);
    }

    @Override
    public List<CqlType> children() {
      return fieldTypes;
    }

    @Override
    public String toString() {
      return frozenIf(frozen, name);
    }
  }

  /** A vector: a fixed number of elements, none of them null. */
  record VectorOf(CqlType element, int dimensions) implements CqlType {
    public VectorOf {
      if (dimensions < 1) {
        throw new IllegalArgumentException("A vector needs a dimension, but got " + dimensions);
      }
      element = element.freeze();
    }

    @Override
    public List<CqlType> children() {
      return List.of(element);
    }

    @Override
    public String toString() {
      return "vector<" + element + ", " + dimensions + ">";
    }
  }

  /** A type implemented by a class on the server. Its values are read and written as raw bytes. */
  record Custom(String className) implements CqlType {
    @Override
    public String toString() {
      return "'" + className + "'";
    }
  }
}
