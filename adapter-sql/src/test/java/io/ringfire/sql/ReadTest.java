package io.ringfire.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Locale;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.ExplainMode;
import org.apache.spark.util.Utils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ReadTest extends SparkTestCase {

  @BeforeEach
  void createTable() {
    cql("CREATE TABLE $ks.t (a int, b text, c int, v int, s int STATIC, PRIMARY KEY ((a, b), c))");
    sql("INSERT INTO $ks.t SELECT id % 10 AS a, 'b' AS b, id AS c, id AS v FROM range(100)");
  }

  @Test
  void onlyTheColumnsThatAreUsedAreRead() {
    assertThat(plan("SELECT v FROM $ks.t")).contains("BatchScan").containsPattern("\\.t\\[v#\\d+]");
    assertThat(rows("SELECT sum(v) FROM $ks.t")).containsExactly("[4950]");
  }

  @Test
  void aPartitionWithOnlyAStaticValueCountsWhateverIsSelected() {
    cql("INSERT INTO $ks.t (a, b, s) VALUES (77, 'b', 1)");
    assertThat(rows("SELECT count(*) FROM $ks.t")).containsExactly("[101]");
    assertThat(rows("SELECT v FROM $ks.t")).hasSize(101);
  }

  @Test
  void inLocalModeTasksPreferTheOnlyExecutor() {
    var scan =
        reader("t")
            .option("spark.cassandra.input.split.count", "7")
            .load()
            .queryExecution()
            .toRdd();
    assertThat(scan.partitions()).hasSize(7);
    while (scan.dependencies().nonEmpty()) {
      scan = cast(scan.dependencies().head().rdd());
    }
    assertThat(scan.preferredLocations(scan.partitions()[0]).mkString())
        .isEqualTo(Utils.localCanonicalHostName());
  }

  @SuppressWarnings("unchecked")
  private static RDD<InternalRow> cast(Object rdd) {
    return (RDD<InternalRow>) rdd;
  }

  @Test
  void equalityOnTheWholePartitionKeyIsOneLookup() {
    Dataset<Row> one = sql("SELECT c FROM $ks.t WHERE b = 'b' AND a = 3 AND c > 80");
    assertThat(one.rdd().getNumPartitions()).isEqualTo(1);
    assertThat(text(one)).containsExactly("[83]", "[93]");
    Dataset<Row> unpushed =
        reader("t").option("pushdown", "false").load().where("b = 'b' AND a = 3");
    assertThat(unpushed.rdd().getNumPartitions()).isGreaterThan(1);
    assertThat(unpushed.count()).isEqualTo(10);
    assertThat(rows("SELECT c FROM $ks.t WHERE a = 3")).hasSize(10);
  }

  @Test
  void aKeyThatCannotExistMatchesNothingAndAUuidMatchesInAnyCase() {
    cql(
        "CREATE TABLE $ks.u (k uuid PRIMARY KEY)",
        "INSERT INTO $ks.u (k) VALUES (50554d6e-29bb-11e5-b345-feff819cdc9f)",
        "CREATE TABLE $ks.s (k text PRIMARY KEY)");
    assertThat(rows("SELECT * FROM $ks.u WHERE k = 'nobody'")).isEmpty();
    assertThat(rows("SELECT * FROM $ks.s WHERE k = ''")).isEmpty();
    assertThat(rows("SELECT * FROM $ks.u WHERE k = '50554D6E-29BB-11E5-B345-FEFF819CDC9F'"))
        .hasSize(1);
  }

  @Test
  void aTableThatChangedSinceItWasLoadedIsNotMisread() {
    Dataset<Row> loaded = reader("t").load();
    cql(
        "DROP TABLE $ks.t",
        "CREATE TABLE $ks.t (a int, b text, c int, v float, s int STATIC, PRIMARY KEY ((a, b), c))");
    assertThatThrownBy(loaded::collectAsList).hasMessageContaining("have changed");
  }

  @Test
  void aLoadedTableKeepsItsCluster() {
    Dataset<Row> loaded = reader("t").load();
    spark.conf().set("spark.cassandra.connection.localDC", "elsewhere");
    assertThat(loaded.count()).isEqualTo(100);
  }

  @Test
  void badOptionsSayWhatToDo() {
    assertThatThrownBy(() -> spark.read().format("cassandra").option("table", "t").load())
        .hasMessageContaining("'keyspace' is missing");
    assertThatThrownBy(
            () -> reader("t").option("keyspace", keyspace.name().toUpperCase(Locale.ROOT)).load())
        .hasMessageContaining("Did you mean '" + keyspace.name() + "'?");
    spark.conf().set("spark.cassandra.input.fetch.sizeInRow", "5");
    assertThatThrownBy(() -> rows("SELECT * FROM $ks.t"))
        .hasMessageContaining("Did you mean spark.cassandra.input.fetch.sizeInRows?");
  }

  @Test
  void noPlanShowsAPassword() {
    Dataset<Row> data =
        reader("t")
            .option("spark.cassandra.connection.ssl.keyStore.password", "s3cret")
            .load()
            .where("a = 1");
    assertThat(
            data.queryExecution().toString()
                + data.queryExecution().explainString(ExplainMode.fromString("formatted")))
        .contains("Cassandra Scan")
        .doesNotContain("s3cret");
  }

  @Test
  @Timeout(120)
  void aScanRunsInOneStageWithRowsThatPreferTheLocalExecutor() {
    cql("CREATE TABLE $ks.near (k bigint PRIMARY KEY)", "INSERT INTO $ks.near (k) VALUES (7)");
    Dataset<Row> shuffled = sql("SELECT /*+ REPARTITION(1) */ id FROM range(2)");
    assertThat(text(shuffled.union(sql("SELECT k FROM $ks.near"))))
        .containsExactlyInAnyOrder("[0]", "[1]", "[7]");
  }
}
