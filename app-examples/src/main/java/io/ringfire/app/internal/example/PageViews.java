package io.ringfire.app.internal.example;

import static io.ringfire.spark.CassandraJavaUtil.mapTupleToRow;
import static io.ringfire.spark.CassandraStreamingJavaUtil.javaFunctions;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.streaming.Durations;
import org.apache.spark.streaming.api.java.JavaPairDStream;
import org.apache.spark.streaming.api.java.JavaStreamingContext;

/** Adds each batch of a stream of page views to counters. */
final class PageViews implements Example {
  @Override
  public List<String> setUp() {
    return List.of("CREATE TABLE sandbox.pages (page text PRIMARY KEY, views counter)");
  }

  @Override
  public void run(JavaSparkContext context) throws InterruptedException {
    Queue<JavaRDD<String>> batches =
        new ArrayDeque<>(
            List.of(
                context.parallelize(List.of("/home", "/about", "/home")),
                context.parallelize(List.of("/home"))));
    CountDownLatch unsaved = new CountDownLatch(batches.size());
    JavaStreamingContext streaming = new JavaStreamingContext(context, Durations.milliseconds(200));

    JavaPairDStream<String, Long> views = streaming.queueStream(batches).countByValue();
    javaFunctions(views)
        .writerBuilder("sandbox", "pages", mapTupleToRow(String.class, Long.class))
        .saveToCassandra();
    views.foreachRDD(batch -> unsaved.countDown());

    streaming.start();
    while (unsaved.getCount() > 0) {
      streaming.awaitTerminationOrTimeout(100);
    }
    streaming.stop(false, true);
  }

  @Override
  public String outcome() {
    return "SELECT * FROM sandbox.pages WHERE page IN ('/about', '/home')";
  }
}
