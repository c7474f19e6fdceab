package io.ringfire.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.testkit.CassandraProxy;
import java.util.List;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Joins that become lookups. {@link DifferentialTest} checks their rows on random tables. */
class DirectJoinTest extends SparkTestCase {
  private static final String DIRECT = "Cassandra Direct Join";

  @BeforeEach
  void createTable() {
    cql("CREATE TABLE $ks.t (k int, c int, v text, PRIMARY KEY (k, c))");
    sql("INSERT INTO $ks.t SELECT id div 2 AS k, id % 2 AS c, concat('v', id) AS v FROM range(8)");
    sql(
        "CREATE TEMPORARY VIEW s AS VALUES (1L, 0), (1L, 1), (9L, 0), (5000000000L, 0), (NULL, 0) AS s(k, c)");
  }

  private void check(String query, String... expected) {
    var result = sql(query);
    assertThat(text(result)).as(query).containsExactlyInAnyOrder(expected);
    assertThat(result.queryExecution().executedPlan().toString())
        .as(query)
        .contains(DIRECT)
        .doesNotContain("Cassandra Scan");
  }

  @Test
  void everyJoinThatNeedsOnlyMatchingRowsIsLookedUp() {
    check("SELECT s.c, t.v FROM s JOIN $ks.t t ON s.k = t.k AND s.c < t.c", "[0,v3]");
    check(
        "SELECT s.k, v FROM s LEFT JOIN $ks.t t ON s.k = t.k AND s.c = t.c AND v <> 'v3'",
        "[1,v2]",
        "[1,null]",
        "[9,null]",
        "[5000000000,null]",
        "[null,null]");
    check(
        "SELECT s.c, w FROM (SELECT k, upper(v) AS w FROM $ks.t WHERE c > 0) t RIGHT JOIN s ON s.k <=> t.k WHERE s.k < 10",
        "[0,V3]",
        "[1,V3]",
        "[0,null]");
    check("SELECT * FROM s WHERE k IN (SELECT k FROM $ks.t)", "[1,0]", "[1,1]");
    check("SELECT k FROM s ANTI JOIN $ks.t t USING (k)", "[9]", "[5000000000]", "[null]");
    check("SELECT v FROM $ks.t WHERE k IN (SELECT k FROM s)", "[v2]", "[v3]");
    check(
        "SELECT v FROM (VALUES (2D), (2.5D), (double('NaN'))) d(x) JOIN $ks.t ON x = k AND c = 0",
        "[v4]");
    // Adaptive execution plans again after each of these stages.
    check(
        "SELECT n, count(*) FROM (SELECT k, count(*) AS n FROM s GROUP BY k) g JOIN $ks.t t ON g.k = t.k GROUP BY n",
        "[2,2]");
    assertThat(
            rows("EXPLAIN FORMATTED SELECT * FROM s JOIN $ks.t t ON s.k = t.k WHERE t.c > 0")
                .get(0))
        .contains(DIRECT, "Cassandra Filters: [c > 0]");

    for (String scanned :
        List.of(
            "s FULL JOIN $ks.t t ON s.k = t.k",
            "$ks.t t LEFT JOIN s ON s.k = t.k",
            "s JOIN $ks.t t ON s.c = t.c",
            "s JOIN $ks.t t ON s.k = CAST(t.k AS SMALLINT)",
            "s JOIN (SELECT * FROM $ks.t LIMIT 3) t ON s.k = t.k")) {
      assertThat(plan("SELECT * FROM " + scanned)).as(scanned).doesNotContain(DIRECT);
    }
  }

  @Test
  void theSettingAndTheSizesChoose() {
    String few = "SELECT * FROM s JOIN $ks.t t ON s.k = t.k";
    String many = "SELECT * FROM range(100000000) JOIN $ks.t ON id = k";
    spark
        .createDataFrame(spark.range(3).toDF().javaRDD(), spark.range(3).schema())
        .createOrReplaceTempView("unknown");
    assertThat(plan("SELECT * FROM unknown JOIN $ks.t ON id = k")).contains(DIRECT);
    assertThat(plan(many)).doesNotContain(DIRECT);
    assertThat(plan(few.replace("SELECT", "SELECT /*+ BROADCAST(t) */"))).doesNotContain(DIRECT);
    spark.conf().set("directJoinSetting", "on");
    assertThat(plan(many)).contains(DIRECT);
    spark.conf().set("directJoinSetting", "off");
    assertThat(plan(few)).doesNotContain(DIRECT);
    assertThat(
            reader("t")
                .option("directJoinSetting", "on")
                .load()
                .join(spark.table("s"), "k")
                .queryExecution()
                .executedPlan()
                .toString())
        .contains(DIRECT);
  }

  @Test
  void fitsInWithSubqueriesAndOtherJoins() {
    assertThat(
            rows(
                "SELECT * FROM range(5) WHERE id = 4 OR id IN (SELECT k FROM $ks.t WHERE v = 'v0')"))
        .containsExactlyInAnyOrder("[0]", "[4]");

    check(
        "SELECT v FROM s JOIN $ks.t t ON s.k = t.k WHERE t.c < (SELECT count(*) FROM range(1))",
        "[v2]",
        "[v2]");
    spark.conf().set("spark.sql.ansi.enabled", "true");
    check(
        "SELECT t.v FROM (VALUES (1, 'v3', 1)) x(k, v, n) JOIN $ks.t t ON t.k = x.k AND x.n div (t.c * x.n) > 0 AND t.v = x.v",
        "[v3]");

    // Once the keys are counted a scan seems cheaper, but its runtime filter is gone.
    spark
        .createDataFrame(
            spark.range(5000).selectExpr("int(id) AS id").javaRDD(),
            new StructType().add("id", "int"))
        .createOrReplaceTempView("unknown");
    assertThat(
            rows(
                "SELECT count(*) FROM (SELECT id, count(*) AS n FROM unknown WHERE id > 0 GROUP BY id) JOIN $ks.t ON id = k AND n > c"))
        .containsExactly("[3]");

    sql("CREATE TABLE $ks.large PARTITIONED BY (id) AS SELECT id, id + 1 AS next FROM range(5000)");
    check(
        "SELECT b.next FROM range(1) r JOIN $ks.large a ON r.id = a.id JOIN $ks.large b ON b.id = a.next",
        "[2]");
  }

  @Test
  void aWriteDoesNotLookUpItsOwnRowsAndEqualKeysShareALookup() {
    spark.conf().set("directJoinSetting", "on");
    try (CassandraProxy proxy = watch()) {
      sql(
          "INSERT INTO $ks.t SELECT * FROM (SELECT int(id % 20 + 10) AS k, int(id) AS c FROM range(0, 1200, 1, 12)) s WHERE NOT EXISTS (SELECT 1 FROM $ks.t t WHERE t.k = s.k)");
      assertThat(proxy.takeRequests())
          .filteredOn(request -> request.statements().get(0).cql().endsWith("WHERE \"k\" = ?"))
          .hasSize(12 * 20);
    }
    assertThat(stored("SELECT count(*) FROM $ks.t")).containsExactly("1208");
  }
}
