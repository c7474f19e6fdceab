package io.ringfire.app.internal.example;

import static io.ringfire.spark.CassandraJavaUtil.javaFunctions;
import static io.ringfire.spark.CassandraJavaUtil.mapRowTo;
import static io.ringfire.spark.CassandraJavaUtil.mapToRow;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Deletes the events that are more than thirty days old. Only their keys are read. */
final class DeleteByRetention implements Example {
  record Key(String device, Instant at) {}

  @Override
  public List<String> setUp() {
    String insert = "INSERT INTO sandbox.events (device, at, message) VALUES ";
    return List.of(
        "CREATE TABLE sandbox.events (device text, at timestamp, message text, PRIMARY KEY (device, at))",
        insert + "('door', currentTimestamp() - 1d, 'opened yesterday')",
        insert + "('door', currentTimestamp() - 45d, 'opened last month')",
        insert + "('gate', currentTimestamp() - 400d, 'locked last year')");
  }

  @Override
  public void run(JavaSparkContext context) {
    JavaRDD<Key> expired =
        javaFunctions(context)
            .cassandraTable("sandbox", "events", mapRowTo(Key.class))
            .where("at < ?", Instant.now().minus(Duration.ofDays(30)));
    javaFunctions(expired).deleteFromCassandra("sandbox", "events", mapToRow(Key.class));
  }

  @Override
  public String outcome() {
    return "SELECT device, message FROM sandbox.events";
  }
}
