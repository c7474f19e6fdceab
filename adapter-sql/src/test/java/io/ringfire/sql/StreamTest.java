package io.ringfire.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.testkit.CassandraProxy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.streaming.DataStreamWriter;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Structured Streaming sink. */
class StreamTest extends SparkTestCase {
  private static final CountDownLatch HALFWAY = new CountDownLatch(1);
  private static final CountDownLatch STOPPED = new CountDownLatch(1);

  @TempDir Path folder;
  private int files;

  @BeforeEach
  void createTable() throws IOException {
    cql("CREATE TABLE $ks.t (k int PRIMARY KEY, n bigint)");
    spark.conf().set("spark.sql.shuffle.partitions", "1");
    Files.createDirectory(folder.resolve("in"));
  }

  private Dataset<Row> keys() {
    return spark.readStream().schema("k INT").csv(folder.resolve("in").toString());
  }

  private void arrive(int... keys) throws IOException {
    Path file =
        Files.write(folder.resolve("next"), IntStream.of(keys).mapToObj(String::valueOf).toList());
    Files.move(
        file, folder.resolve("in").resolve(files++ + ".csv"), StandardCopyOption.ATOMIC_MOVE);
  }

  private DataStreamWriter<Row> sink(Dataset<Row> rows) {
    return rows.writeStream().option("checkpointLocation", folder.resolve("checkpoint").toString());
  }

  private DataStreamWriter<Row> format(Dataset<Row> rows) {
    return sink(rows).format("cassandra").option("keyspace", keyspace.name()).option("table", "t");
  }

  private void process(StreamingQuery query, int... keys) throws IOException {
    arrive(keys);
    query.processAllAvailable();
  }

  @Test
  void appendsAJoinedStreamOverOneConnection() throws Exception {
    cql(
        "CREATE TABLE $ks.prices (k int PRIMARY KEY, n bigint)",
        "INSERT INTO $ks.prices (k, n) VALUES (1, 10)");
    try (CassandraProxy proxy = watch()) {
      StreamingQuery query =
          format(keys().join(sql("SELECT * FROM $ks.prices"), "k", "left"))
              .option("writetime", "77")
              .start();
      process(query, 1, 2);
      int connections = proxy.connections();
      List<String> prepared = proxy.preparations();
      cql("INSERT INTO $ks.prices (k, n) VALUES (3, 30)");
      process(query, 3);
      process(query, 4);
      query.stop();
      assertThat(stored("SELECT k, n, writetime(n) FROM $ks.t"))
          .containsExactlyInAnyOrder("1,10,77", "2,NULL,NULL", "3,30,77", "4,NULL,NULL");
      assertThat(proxy.connections()).isEqualTo(connections);
      assertThat(proxy.preparations())
          .isEqualTo(prepared)
          .anyMatch(cql -> cql.startsWith("INSERT"))
          .noneMatch(SparkTestCase::isScan);
    }
  }

  @Test
  void updateModeKeepsOtherRows() throws Exception {
    cql("INSERT INTO $ks.t (k, n) VALUES (9, 9)");
    StreamingQuery query =
        sink(keys().groupBy("k").count().toDF("k", "n"))
            .outputMode("update")
            .toTable("c." + keyspace.name() + ".t");
    process(query, 1, 2);
    process(query, 1);
    query.stop();
    assertThat(stored("SELECT * FROM $ks.t")).containsExactlyInAnyOrder("1,2", "2,1", "9,9");
  }

  @Test
  void completeModeTruncatesOnceConfirmed() throws Exception {
    cql("INSERT INTO $ks.t (k, n) VALUES (9, 9)");
    var writer =
        format(keys().groupBy("k").count().toDF("k", "n").where("n < 2")).outputMode("complete");
    assertThatThrownBy(() -> process(writer.start(), 1, 2))
        .hasMessageContaining("confirm.truncate=true");
    assertThat(stored("SELECT * FROM $ks.t")).containsExactly("9,9");
    StreamingQuery query = writer.option("confirm.truncate", "true").start();
    query.processAllAvailable();
    process(query, 1);
    query.stop();
    var readsItsSink =
        format(keys().join(sql("SELECT * FROM $ks.t"), "k").groupBy("k").count().toDF("k", "n"));
    assertThatThrownBy(
            () -> readsItsSink.outputMode("complete").option("confirm.truncate", "true").start())
        .hasMessageContaining("a query that reads it");
    assertThat(stored("SELECT * FROM $ks.t")).containsExactly("2,1");
  }

  @Test
  void aQueryStoppedInTheMiddleOfABatchEndsWithEveryRow() throws Exception {
    spark.udf().register("gate", (UDF1<Integer, Integer>) StreamTest::gate, DataTypes.IntegerType);
    var writer =
        format(keys().selectExpr("k", "gate(k) AS n"))
            .option("spark.cassandra.output.batch.grouping.buffer.size", "10");
    arrive(IntStream.range(0, 2000).toArray());
    StreamingQuery first = writer.start();
    assertThat(HALFWAY.await(60, TimeUnit.SECONDS)).isTrue();
    first.stop();
    assertThat(stored("SELECT k FROM $ks.t")).hasSizeBetween(1, 1500);
    STOPPED.countDown();
    StreamingQuery second = writer.start();
    second.processAllAvailable();
    second.stop();
    assertThat(stored("SELECT count(*), sum(n) FROM $ks.t")).containsExactly("2000,1999000");
  }

  private static int gate(int key) throws InterruptedException {
    if (key == 1500 && STOPPED.getCount() > 0) {
      HALFWAY.countDown();
      STOPPED.await();
      throw new InterruptedException("The task of the stopped query must not finish its work");
    }
    return key;
  }
}
