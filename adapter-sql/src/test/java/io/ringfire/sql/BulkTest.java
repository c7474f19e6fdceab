package io.ringfire.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.testsupport.Flush;
import io.ringfire.testsupport.Samples;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BulkTest extends SparkTestCase {
  private static final String BULK = "spark.cassandra.output.bulk";
  private static final String SCHEMA =
      "CREATE TYPE shop.place (town text); CREATE TABLE shop.t (k int, c int, v text, p frozen<place>, PRIMARY KEY (k, c)) WITH default_time_to_live = 5000 AND compression = {'class': 'ZstdCompressor', 'chunk_length_in_kb': 4} AND bloom_filter_fp_chance = 0.1";

  @BeforeEach
  void createTable() {
    cql("CREATE TABLE $ks.t (k int, c int, v text, PRIMARY KEY (k, c))");
    spark.conf().set(BULK, "true");
  }

  private Dataset<Row> numbered(int count, int tasks) {
    return spark
        .range(0, count, 1, tasks)
        .selectExpr("int(id % 7) k", "int(id % 30) c", "string(id) v");
  }

  private DataFrameWriter<Row> to(String table, Dataset<Row> rows) {
    return rows.write()
        .format("cassandra")
        .option("keyspace", keyspace.name())
        .option("table", table)
        .mode("append");
  }

  private long shuffledBytes(Runnable job) throws TimeoutException {
    AtomicLong bytes = new AtomicLong();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            bytes.addAndGet(end.taskMetrics().shuffleWriteMetrics().bytesWritten());
          }
        };
    spark.sparkContext().listenerBus().waitUntilEmpty();
    spark.sparkContext().addSparkListener(listener);
    try {
      job.run();
      spark.sparkContext().listenerBus().waitUntilEmpty();
      return bytes.get();
    } finally {
      spark.sparkContext().removeSparkListener(listener);
    }
  }

  @Test
  void theLastRowOfAKeyWinsAndAllHaveOneWriteTime() throws IOException {
    to("t", numbered(2100, 9)).save();

    assertThat(stored("SELECT v FROM $ks.t"))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(1890, 2100).mapToObj(i -> "'" + i + "'").toList());
    assertThat(Set.copyOf(stored("SELECT writetime(v) FROM $ks.t"))).hasSize(1);
    try (Stream<Path> files = Files.list(Flush.snapshot(keyspace, "t"))) {
      assertThat(files.filter(file -> file.toString().endsWith("Data.db")))
          .hasSize(2)
          .allMatch(file -> file.toString().contains("nb-"));
    }
  }

  @Test
  void everyTypeIsStoredAsThroughCqlAndAScanIsNotShuffled() throws TimeoutException {
    interpret();
    Samples.createTables(keyspace);
    Dataset<Row> original = reader("original").load();
    to("copy", original).option(BULK, false).save();
    List<String> expected = stored("SELECT * FROM $ks.copy");
    cql("TRUNCATE $ks.copy");

    assertThat(shuffledBytes(() -> to("copy", original).save())).isZero();
    assertThat(stored("SELECT * FROM $ks.copy")).isEqualTo(expected).hasSize(2);
  }

  @Test
  void aScanWhoseKeyChangesIsShuffled() throws TimeoutException {
    to("t", numbered(210, 1)).save();
    cql("CREATE TABLE $ks.u (id int PRIMARY KEY, v text)");

    assertThat(
            shuffledBytes(
                () -> sql("INSERT INTO $ks.u SELECT k AS id, v FROM $ks.t WHERE c + 0 < 3")))
        .isZero();
    assertThat(stored("SELECT v FROM $ks.u WHERE id = 2")).containsExactly("'2'");
    assertThat(shuffledBytes(() -> sql("INSERT INTO $ks.u SELECT c AS id, v FROM $ks.t")))
        .isPositive();
    assertThat(stored("SELECT count(*) FROM $ks.u")).containsExactly("30");
  }

  @Test
  void everyKindOfOverwriteWorks() {
    sql("INSERT INTO $ks.t VALUES (1, 1, 'a'), (1, 2, 'a'), (2, 1, 'a'), (2, 2, 'a'), (3, 1, 'a')");

    sql("INSERT OVERWRITE $ks.t PARTITION (k = 1) VALUES (5, 'b')");
    spark.conf().set("spark.sql.sources.partitionOverwriteMode", "dynamic");
    sql("INSERT OVERWRITE $ks.t VALUES (2, 6, 'c')");
    spark.conf().unset("spark.sql.sources.partitionOverwriteMode");
    assertThat(stored("SELECT * FROM $ks.t"))
        .containsExactlyInAnyOrder("1,5,'b'", "2,6,'c'", "3,1,'a'");

    sql("INSERT INTO $ks.t SELECT k, c + 10 AS c, v FROM $ks.t");
    assertThat(stored("SELECT count(*) FROM $ks.t")).containsExactly("6");

    to("t", numbered(1, 1)).option("confirm.truncate", true).mode("overwrite").save();
    assertThat(stored("SELECT * FROM $ks.t")).containsExactly("0,0,'0'");

    sql("CREATE TABLE $ks.made PARTITIONED BY (k) AS SELECT 1 k, array(2, 1) l");
    assertThat(stored("SELECT * FROM $ks.made")).containsExactly("1,[2,1]");
  }

  @Test
  void badRowsAreRecordedOrFailTheWriteBeforeAnyIsSent(@TempDir Path folder) {
    Dataset<Row> rows =
        spark.range(0, 10, 1, 3).selectExpr("if(id % 5 = 4, 'x', string(id)) k", "1 c");

    assertThatThrownBy(() -> to("t", rows).save()).hasMessageContainingAll("'k'", "'x'");
    assertThat(stored("SELECT * FROM $ks.t")).isEmpty();

    to("t", rows)
        .option("spark.cassandra.output.badRows.max", 2)
        .option("spark.cassandra.output.badRows.path", folder.toString())
        .save();
    assertThat(stored("SELECT k FROM $ks.t")).hasSize(8);
    assertThat(
            text(
                spark
                    .read()
                    .option("recursiveFileLookup", true)
                    .json(folder.toString())
                    .select("row.k")))
        .containsExactly("[x]", "[x]");
  }

  @Test
  void otherChangesGoThroughCqlAndSaySo() {
    sql("INSERT INTO $ks.t VALUES (1, 1, 'a'), (2, 1, 'a')");

    assertThat(logOf(() -> sql("DELETE FROM $ks.t WHERE k = 1")))
        .contains(BULK + " has no effect on this delete");
    sql("UPDATE $ks.t SET v = 'b' WHERE v = 'a'");
    assertThat(stored("SELECT * FROM $ks.t")).containsExactly("2,1,'b'");
  }

  @Test
  void filesAreSavedInEveryMode(@TempDir Path parent) throws IOException {
    String path = parent.resolve("t").toString();
    Function<Dataset<Row>, DataFrameWriter<Row>> files =
        rows -> rows.write().format("sstable").option("schema", SCHEMA);
    Supplier<Dataset<Row>> read = () -> spark.read().format("sstable").load(path);

    files.apply(numbered(210, 3)).save(path);
    assertThat(read.get().where("ttl(v) BETWEEN 4000 AND 5000").count()).isEqualTo(210);
    assertThat(
            Files.readString(
                Path.of(path, "nb-1-big-CompressionInfo.db"), StandardCharsets.ISO_8859_1))
        .contains("Zstd");
    assertThatThrownBy(() -> files.apply(numbered(1, 1)).save(path)).hasMessageContaining("shop.t");
    files.apply(spark.sql("SELECT 9 k, 9 c")).mode("ignore").save(path);
    assertThatThrownBy(
            () ->
                files
                    .apply(numbered(1, 1))
                    .option("partitioner", "random")
                    .mode("append")
                    .save(path))
        .hasMessageContaining("whose partitioner is");
    files
        .apply(spark.sql("SELECT 0 k, 0 c, named_struct('town', 'Faro') p"))
        .mode("append")
        .save(path);
    assertThat(text(read.get().where("k IN (0, 9) AND c IN (0, 9)").select("c", "v", "p.town")))
        .containsExactly("[0,0,Faro]", "[9,189,null]");

    assertThatThrownBy(
            () -> files.apply(spark.sql("SELECT 'x' k, 1 c")).mode("overwrite").save(path))
        .hasMessageContaining("'x'");
    assertThatThrownBy(
            () ->
                files
                    .apply(numbered(1, 1))
                    .option("schema", SCHEMA.replace("v text", "v blob, w int"))
                    .mode("append")
                    .save(path))
        .hasMessageContaining("schema.cql differs");
    files.apply(read.get().where("k = 1")).mode("overwrite").save(path);
    assertThat(read.get().count()).isEqualTo(30);
    assertThat(new File(path).list())
        .allMatch(name -> name.matches("nb-.*|schema.cql|manifest.json"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPartitionWhoseOnlyNewRowIsBadIsNotReplaced(boolean bulk, @TempDir Path folder) {
    sql("INSERT INTO $ks.t VALUES (1, 1, 'a'), (2, 1, 'a')");
    spark.conf().set(BULK, bulk);
    spark.conf().set("spark.cassandra.output.badRows.max", 1);
    spark.conf().set("spark.cassandra.output.badRows.path", folder.toString());
    spark.conf().set("spark.sql.sources.partitionOverwriteMode", "dynamic");
    sql("INSERT OVERWRITE $ks.t VALUES (1, null, 'b'), (2, 2, 'b')");
    assertThat(stored("SELECT * FROM $ks.t")).containsExactlyInAnyOrder("1,1,'a'", "2,2,'b'");
  }

  @Test
  void aLimitOnAWriteToAFolderWarns(@TempDir Path parent) {
    String limit = "spark.cassandra.output.job.rowsPerSec";
    DataFrameWriter<Row> files =
        numbered(3, 1).write().format("sstable").option("schema", SCHEMA).option(limit, 1);

    assertThat(logOf(() -> files.save(parent.resolve("t").toString())))
        .contains(limit + " has no effect on a write to a folder");
  }

  @Test
  void filesThatAreSavedInVainChangeNothing(@TempDir Path parent) {
    String path = parent.resolve("t").toString();
    numbered(3, 1).write().format("sstable").option("schema", SCHEMA).save(path);
    DataFrameWriter<Row> bad =
        spark
            .range(0, 2, 1, 2)
            .selectExpr("'x' k", "1 c")
            .write()
            .format("sstable")
            .option("schema", SCHEMA)
            .option("spark.cassandra.output.badRows.max", 1)
            .option("spark.cassandra.output.badRows.path", parent + "/bad")
            .mode("overwrite");
    assertThatThrownBy(() -> bad.save(path)).hasMessageContaining("badRows.max");
    assertThat(spark.read().format("sstable").load(path).count()).isEqualTo(3);
    assertThatThrownBy(() -> bad.save("hdfs://me:secret@127.0.0.1:1/t"))
        .hasMessageContaining("password")
        .hasMessageNotContaining("secret");
  }

  @Test
  void theFilesOfAnEarlierReleaseOpen() {

    Path stored = Path.of(System.getProperty("ringfire.root"), "test-data", "written");
    assertThat(rows("SELECT k, c, v, p.town, writetime(v) FROM sstable.`" + stored + "`"))
        .containsExactlyInAnyOrder(
            "[1,1,a,Faro,1700000000000000]",
            "[1,2,null,null,null]",
            "[2,1,b,null,1700000000000000]");
  }

  @Test
  void aClusterCanDescribeTheFiles(@TempDir Path path) {
    numbered(3, 1)
        .write()
        .format("sstable")
        .option("keyspace", keyspace.name())
        .option("table", "t")
        .save(path.toString());

    assertThat(rows("SELECT * FROM sstable.`" + path + "`"))
        .containsExactlyInAnyOrder("[0,0,0]", "[1,1,1]", "[2,2,2]");
    assertThat(stored("SELECT * FROM $ks.t")).isEmpty();
    assertThatThrownBy(() -> numbered(3, 1).write().format("sstable").save(path + "/other"))
        .hasMessageContaining("option schema");
    assertThatThrownBy(
            () -> spark.read().format("sstable").schema("k string").load(path.toString()).collect())
        .hasMessageContaining("k:int");
  }
}
