package io.ringfire.bundle;

import static io.ringfire.spark.CassandraJavaUtil.javaFunctions;
import static io.ringfire.spark.CassandraJavaUtil.mapRowTo;
import static io.ringfire.spark.CassandraJavaUtil.mapToRow;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** For release/install, which compiles it in a project of its own. */
public final class SmallJob {
  public record Numbered(int n) implements Serializable {}

  private SmallJob() {}

  public static void main(String[] arguments) {
    SparkSession spark = SparkSession.builder().config("spark.ui.enabled", "false").getOrCreate();
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    spark.sql("DROP DATABASE IF EXISTS cassandra.small CASCADE");
    spark.sql(
        "CREATE DATABASE cassandra.small WITH DBPROPERTIES (class = 'SimpleStrategy', replication_factor = '1')");
    spark.sql("CREATE TABLE cassandra.small.numbers (n INT) PARTITIONED BY (n)");

    javaFunctions(context.parallelize(IntStream.range(0, 100).mapToObj(Numbered::new).toList()))
        .writerBuilder("small", "numbers", mapToRow(Numbered.class))
        .saveToCassandra();

    System.out.println(
        "SQL read "
            + spark.sql("SELECT sum(n) FROM cassandra.small.numbers").first().get(0)
            + ", the RDD "
            + javaFunctions(context)
                .cassandraTable("small", "numbers", mapRowTo(Numbered.class))
                .collect()
                .size());
    spark.stop();
  }
}
