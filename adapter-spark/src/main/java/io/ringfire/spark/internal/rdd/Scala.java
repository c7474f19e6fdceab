package io.ringfire.spark.internal.rdd;

import java.util.Iterator;
import java.util.List;
import scala.collection.JavaConverters;

/** Java's collections as Scala's and back, by the few methods that Scala 2.12 and 2.13 share. */
public final class Scala {
  private Scala() {}

  /** A list is a {@code Seq} in both versions, which give that name to different types. */
  public static <E> scala.collection.immutable.List<E> list(List<E> elements) {
    return JavaConverters.asScalaBuffer(elements).toList();
  }

  public static <E> scala.collection.Iterator<E> iterator(Iterator<E> elements) {
    return JavaConverters.asScalaIterator(elements);
  }

  public static <E> Iterator<E> toJava(scala.collection.Iterator<E> elements) {
    return JavaConverters.asJavaIterator(elements);
  }
}
