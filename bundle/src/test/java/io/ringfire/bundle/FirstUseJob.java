package io.ringfire.bundle;

import io.ringfire.spark.CassandraJavaUtil;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;

/** Takes each way into Ringfire, and prints what came of it. */
public final class FirstUseJob {
  private FirstUseJob() {}

  public static void main(String[] arguments) {
    String keyspace = arguments[0];
    SparkContext context = new SparkContext(new SparkConf());
    SparkSession spark = SparkSession.builder().getOrCreate();
    spark
        .conf()
        .set("spark.sql.catalog.c", "com.datastax.spark.connector.datasource.CassandraCatalog");
    attempt(
        "RDD",
        () -> CassandraJavaUtil.javaFunctions(context).cassandraTable(keyspace, "t").count());
    attempt("catalog", () -> spark.table("c." + keyspace + ".t").count());
    attempt(
        "format",
        () ->
            spark
                .read()
                .format("org.apache.spark.sql.cassandra")
                .option("keyspace", keyspace)
                .option("table", "t")
                .load()
                .count());
    spark.stop();
    attempt(
        "extensions",
        () ->
            SparkSession.builder()
                .config(
                    "spark.sql.extensions", "com.datastax.spark.connector.CassandraSparkExtensions")
                .getOrCreate()
                .range(1)
                .count());
  }

  private static void attempt(String way, Supplier<Long> rows) {
    try {
      System.out.println(way + ": " + rows.get());
    } catch (Exception | LinkageError e) {
      System.out.println(way + ": " + e);
    }
  }
}
