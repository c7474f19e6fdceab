package io.ringfire.spark;

import org.apache.spark.streaming.StreamingContext;

/** Reads tables as ordinary RDDs, from the Spark context of a streaming context. */
public class StreamingContextJavaFunctions extends SparkContextJavaFunctions {
  public final StreamingContext ssc;

  StreamingContextJavaFunctions(StreamingContext ssc) {
    super(ssc.sparkContext());
    this.ssc = ssc;
  }
}
