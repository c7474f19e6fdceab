package io.ringfire.spark;

import org.apache.spark.streaming.StreamingContext;
import org.apache.spark.streaming.api.java.JavaDStream;
import org.apache.spark.streaming.api.java.JavaPairDStream;
import org.apache.spark.streaming.api.java.JavaStreamingContext;
import org.apache.spark.streaming.dstream.DStream;
import scala.Tuple2;

/**
 * The entry to the API for DStreams. Import its methods statically. Only it and what it returns
 * need spark-streaming.
 */
public final class CassandraStreamingJavaUtil {
  private CassandraStreamingJavaUtil() {}

  /** The way to read tables, as ordinary RDDs. */
  public static StreamingContextJavaFunctions javaFunctions(StreamingContext context) {
    return new StreamingContextJavaFunctions(context);
  }

  public static StreamingContextJavaFunctions javaFunctions(JavaStreamingContext context) {
    return javaFunctions(context.ssc());
  }

  /** The way to save, delete and join by each batch. */
  public static <T> DStreamJavaFunctions<T> javaFunctions(DStream<T> stream) {
    return new DStreamJavaFunctions<>(stream);
  }

  public static <T> DStreamJavaFunctions<T> javaFunctions(JavaDStream<T> stream) {
    return javaFunctions(stream.dstream());
  }

  public static <K, V> DStreamJavaFunctions<Tuple2<K, V>> javaFunctions(
      JavaPairDStream<K, V> stream) {
    return javaFunctions(stream.dstream());
  }
}
