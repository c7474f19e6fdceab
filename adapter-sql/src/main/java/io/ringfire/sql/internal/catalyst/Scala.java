package io.ringfire.sql.internal.catalyst;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Scala's collections as Java's, by the few methods that Scala 2.12 and 2.13 share. */
public final class Scala {
  private Scala() {}

  public static <T> List<T> toJava(scala.collection.Iterator<T> elements) {
    List<T> list = new ArrayList<>();
    while (elements.hasNext()) {
      list.add(elements.next());
    }
    return list;
  }

  public static Map<String, String> toJava(scala.collection.immutable.Map<String, String> entries) {
    Map<String, String> map = new HashMap<>();
    toJava(entries.iterator()).stream()
        .filter(entry -> entry._2() != null)
        .forEach(entry -> map.put(entry._1(), entry._2()));
    return map;
  }

  /** A list of one's own to change. */
  public static <T> List<T> list(scala.collection.Iterable<T> elements) {
    return toJava(elements.iterator());
  }

  public static <T> Optional<T> optional(scala.Option<T> option) {
    return option.isDefined() ? Optional.of(option.get()) : Optional.empty();
  }

  public static <T> scala.collection.immutable.Seq<T> seq(List<T> elements) {
    scala.collection.immutable.List<T> list = scala.collection.immutable.List$.MODULE$.empty();
    for (int i = elements.size() - 1; i >= 0; i--) {
      list = new scala.collection.immutable.$colon$colon<>(elements.get(i), list);
    }
    return list;
  }
}
