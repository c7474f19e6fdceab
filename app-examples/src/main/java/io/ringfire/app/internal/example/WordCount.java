package io.ringfire.app.internal.example;

import static io.ringfire.spark.CassandraJavaUtil.javaFunctions;
import static io.ringfire.spark.CassandraJavaUtil.mapColumnTo;
import static io.ringfire.spark.CassandraJavaUtil.mapTupleToRow;
import static io.ringfire.spark.CassandraJavaUtil.someColumns;

import java.util.List;
import java.util.Locale;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/** Counts the words of one table into another. */
final class WordCount implements Example {
  @Override
  public List<String> setUp() {
    return List.of(
        "CREATE TABLE sandbox.lines (number int PRIMARY KEY, line text)",
        "CREATE TABLE sandbox.words (word text PRIMARY KEY, count int)",
        "INSERT INTO sandbox.lines (number, line) VALUES (1, 'The tide lifts the boats')",
        "INSERT INTO sandbox.lines (number, line) VALUES (2, 'The boats wait for the tide')");
  }

  @Override
  public void run(JavaSparkContext context) {
    JavaPairRDD<String, Integer> counts =
        javaFunctions(context)
            .cassandraTable("sandbox", "lines", mapColumnTo(String.class))
            .select("line")
            .flatMap(line -> List.of(line.toLowerCase(Locale.ROOT).split("\\W+")).iterator())
            .mapToPair(word -> new Tuple2<>(word, 1))
            .reduceByKey(Integer::sum);
    javaFunctions(counts)
        .writerBuilder("sandbox", "words", mapTupleToRow(String.class, Integer.class))
        .withColumnSelector(someColumns("word", "count"))
        .saveToCassandra();
  }

  @Override
  public String outcome() {
    return "SELECT * FROM sandbox.words WHERE word IN ('the', 'tide')";
  }
}
