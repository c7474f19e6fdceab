package io.ringfire.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.settings.Options;
import io.ringfire.testkit.CassandraProxy;
import io.ringfire.testkit.ProxyFault;
import io.ringfire.testsupport.Flush;
import io.ringfire.testsupport.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CopyTest extends SparkTestCase {
  private static final String COLUMNS =
      " (k int, c int, v text, w int, l list<int>, s text STATIC, PRIMARY KEY (k, c))";

  @BeforeEach
  void createSource() {
    cql("CREATE TABLE $ks.t" + COLUMNS);
    interpret();
  }

  private Row call(String procedure, String target, String more) {
    return sql("CALL c.system."
            + procedure
            + "(source => '$ks.t', target => '$ks."
            + target
            + "'"
            + more
            + ")")
        .first();
  }

  private String compare(String more) {
    return call("compare", "u", more).mkString(",");
  }

  private void assertSame(String columns) {
    assertThat(stored("SELECT " + columns + " FROM $ks.u"))
        .isEqualTo(stored("SELECT " + columns + " FROM $ks.t"))
        .isNotEmpty();
  }

  @Test
  void aMissingTargetIsMadeAndASecondRunChangesNothing() {
    cql(
        "ALTER TABLE $ks.t WITH default_time_to_live = 5000 AND comment = 'it''s {a}'",
        "CREATE INDEX ON $ks.t (v)",
        "CREATE INDEX ON $ks.t (l)",
        "INSERT INTO $ks.t (k, c, v, l) VALUES (1, 1, 'a', [2, 2, 1]) USING TIMESTAMP 100 AND TTL 0",
        "UPDATE $ks.t USING TIMESTAMP 200 AND TTL 900 SET w = 5 WHERE k = 1 AND c = 1",
        "INSERT INTO $ks.t (k, c) VALUES (2, 1)",
        "INSERT INTO $ks.t (k, s) VALUES (3, 'only')");

    Row result = call("copy", "u", "");
    call("copy", "u", "");

    assertThat(result.mkString("|")).startsWith("3|0|0|tombstones").contains("the times of 1 rows");
    assertSame("k, c, v, w, l, s, writetime(v), writetime(w), writetime(s), ttl(v)");
    assertThat(compare(", times => true")).isEqualTo("3,0,0,0");
    assertThat(
            stored(
                "SELECT default_time_to_live, comment FROM system_schema.tables WHERE keyspace_name = '$ks' AND table_name = 'u'"))
        .containsExactly("5000,'it''s {a}'");
    assertThat(
            stored(
                "SELECT options FROM system_schema.indexes WHERE keyspace_name = '$ks' AND table_name = 'u'"))
        .containsExactly("{'target':'values(l)'}", "{'target':'v'}");
  }

  @Test
  void anEarlierMomentWarns() {
    spark.conf().set(Options.SSTABLE_AS_OF.toString(), "2026-01-01T00:00:00Z");

    assertThat(logOf(() -> call("copy", "u", ""))).contains("asOf has no effect on a copy");
  }

  @Test
  void whatAnApplicationWritesToBothIsKept() {
    cql("CREATE TABLE $ks.u" + COLUMNS);
    for (int k = 1; k <= 4; k++) {
      cql(
          "INSERT INTO $ks.t (k, c, v, l) VALUES ("
              + k
              + ", 1, 'old', [1, 2]) USING TIMESTAMP 100");
    }
    for (String table : List.of("t", "u")) {
      cql("UPDATE $ks." + table + " USING TIMESTAMP 200 SET l = l + [3] WHERE k = 1 AND c = 1");
    }
    cql(
        "UPDATE $ks.u USING TIMESTAMP 300 SET v = 'new', w = 7, l = [9] WHERE k = 2 AND c = 1",
        "DELETE FROM $ks.u USING TIMESTAMP 300 WHERE k = 3");
    call("copy", "u", "");
    cql(
        "UPDATE $ks.t USING TIMESTAMP 400 SET l = l + [4] WHERE k = 1 AND c = 1",
        "UPDATE $ks.t USING TIMESTAMP 400 SET l = [5], w = 1 WHERE k = 4 AND c = 1");

    assertThat(call("copy", "u", ", changedSince => '399'").getLong(0)).isEqualTo(2);

    assertThat(stored("SELECT k, v, w, l FROM $ks.u"))
        .containsExactlyInAnyOrder("1,'old',NULL,[1,2,3,4]", "2,'new',7,[9]", "4,'old',1,[5]");
  }

  @Test
  void whatDoesNotFitIsRefusedBeforeAnyWrite() {
    cql(
        "CREATE TABLE $ks.u (k int, id int, v blob, w int STATIC, l frozen<list<int>>, PRIMARY KEY (k, id))",
        "INSERT INTO $ks.t (k, c) VALUES (1, 1)");
    assertThatThrownBy(() -> call("copy", "u", ""))
        .hasMessageContainingAll(
            "no column 'c'",
            "no column 's'",
            "'v' is blob, not text",
            "'w' is static",
            "'l' is frozen",
            "key column 'id'");
    assertThatThrownBy(() -> call("copy", "t", "")).hasMessageContaining("same cluster");
    assertThatThrownBy(() -> call("compare", "tt", ""))
        .hasMessageContainingAll("'tt' does not exist");
    assertThatThrownBy(() -> call("copy", "v", ", where => 'rand() < 0.5'"))
        .hasMessageContaining("nothing random");
    assertRefused("CALL c.system.copy('$ks.t', '$ks')", "is a keyspace");
    assertRefused("CALL c.system.copy('$ks.t', 'nope.ks.t')", "'nope.ks.t'", "spark.sql.catalog");
    assertThat(stored("SELECT * FROM $ks.u")).isEmpty();
    assertThat(rows("SHOW TABLES IN $ks")).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rowsAreReshapedWithTheirTimes(boolean bulk) {
    cql(
        "CREATE TABLE $ks.u (name text, w int, k int, s text, PRIMARY KEY (name, w)) WITH CLUSTERING ORDER BY (w DESC)",
        "INSERT INTO $ks.t (k, c, v, w, s) VALUES (1, 1, 'a', 1, 'x') USING TIMESTAMP 100",
        "INSERT INTO $ks.t (k, c, v, w) VALUES (2, 1, 'a', 1) USING TIMESTAMP 200",
        "INSERT INTO $ks.t (k, c, v, w) VALUES (2, 2, 'a', 2) USING TIMESTAMP 300",
        "INSERT INTO $ks.t (k, c, w) VALUES (3, 1, 1)");
    String shape = ", rename => 'v AS name', exclude => 'c, l', bulk => " + bulk;
    assertThatThrownBy(() -> call("copy", "u", shape))
        .hasMessageContainingAll("'v'", "(k=3, c=1)", "with where");
    assertThat(stored("SELECT * FROM $ks.u")).isEmpty();

    assertThat(call("copy", "u", shape + ", where => 'v IS NOT NULL'").mkString("|"))
        .startsWith("3|0|1|");

    assertThat(stored("SELECT name, w, k, s, writetime(k), writetime(s) FROM $ks.u"))
        .containsExactly("'a',2,2,NULL,300,NULL", "'a',1,2,'x',200,100");
    assertThatThrownBy(() -> call("compare", "u", ", rename => 'v AS name', exclude => 'c, l'"))
        .hasMessageContaining("primary key");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPartitionWithOnlyStaticValuesCanBecomeARow(boolean bulk) {
    cql(
        "CREATE TABLE $ks.u (k int PRIMARY KEY, c int, v text, w int, s text)",
        "INSERT INTO $ks.t (k, s) VALUES (1, 'x') USING TIMESTAMP 100");
    call("copy", "u", ", exclude => 'l', bulk => " + bulk);
    assertThat(stored("SELECT k, c, s, writetime(s) FROM $ks.u")).containsExactly("1,NULL,'x',100");
  }

  @Test
  void aBulkCopyRefusesAKeyOrAnEntryThatAnIndexWouldLeaveOut() {
    String columns = " (k int, c text, m map<text, text>, PRIMARY KEY (k, c))";
    cql(
        "DROP TABLE $ks.t",
        "CREATE TABLE $ks.t" + columns,
        "CREATE TABLE $ks.u" + columns,
        "CREATE INDEX by_c ON $ks.u (c) USING 'sai'",
        "CREATE INDEX by_m ON $ks.u (ENTRIES(m)) USING 'sai'",
        "INSERT INTO $ks.t (k, c) VALUES (1, '" + "c".repeat(9000) + "')",
        "INSERT INTO $ks.t (k, c, m) VALUES (2, 'c', {'%1$s': '%1$s'})"
            .formatted("m".repeat(5000)));
    String snapshot =
        "CALL c.system.copy(source => '"
            + Flush.snapshot(keyspace, "t")
            + "', target => '$ks.u', bulk => true, where => ";
    assertRefused(snapshot + "'k = 1')", "by_c would leave out");
    assertRefused(snapshot + "'k = 2')", "by_m would leave out");
  }

  @Test
  void whereChoosesRowsOnBothSides() {
    sql(
        "INSERT INTO $ks.t SELECT int(id % 5) k, int(id) c, 'a' v, int(id % 2) w, 'x' s FROM range(20)");
    assertThat(
            call("copy", "u", ", where => 'k IN (1, 2) AND w = 1 AND writetime(v) > 0'").getLong(0))
        .isEqualTo(4);
    assertThat(stored("SELECT k, c, s FROM $ks.u"))
        .containsExactlyInAnyOrder("1,1,'x'", "1,11,'x'", "2,7,'x'", "2,17,'x'");
    assertThat(call("copy", "u", ", where => 'k = 1 AND k = 2'").getLong(0)).isZero();
    // The source has the first row too, though only the target's is chosen.
    cql(
        "INSERT INTO $ks.u (k, c, w) VALUES (1, 6, 1)",
        "INSERT INTO $ks.u (k, c, w) VALUES (1, 50, 1)",
        "UPDATE $ks.u SET w = 0 WHERE k = 2 AND c = 7");
    assertThat(compare(", where => 'k < 3 AND k > 0 AND w = 1'")).isEqualTo("3,0,1,2");
  }

  @Test
  void differencesAreReportedAndRepaired(@TempDir Path report) throws IOException {
    sql("INSERT INTO $ks.t SELECT int(id) k, 1 c, 'a' v, array(1, 2) l FROM range(200)");
    call("copy", "u", "");
    cql(
        "UPDATE $ks.u SET v = 'x' WHERE k = 1 AND c = 1",
        "UPDATE $ks.u SET w = 3, l = l + [3] WHERE k = 2 AND c = 1",
        "DELETE FROM $ks.u WHERE k = 3",
        "INSERT INTO $ks.u (k, c, w) VALUES (500, 1, 9)",
        "UPDATE $ks.u USING TTL 999 SET v = 'a' WHERE k = 4 AND c = 1");

    assertThat(compare(", times => true")).isEqualTo("196,1,1,3");
    assertThat(compare(", report => '" + report + "', repair => true")).isEqualTo("197,1,1,2");

    assertThat(
            text(
                spark
                    .read()
                    .json(report.toString())
                    .select("kind", "key.k", "column", "source", "target")))
        .containsExactlyInAnyOrder(
            "[changed,1,v,a,x]",
            "[changed,2,w,null,3]",
            "[changed,2,l,[\"1\",\"2\"],[\"1\",\"2\",\"3\"]]",
            "[missing,3,null,{\"l\":[\"1\",\"2\"],\"v\":\"a\",\"w\":null,\"s\":null},null]",
            "[extra,500,null,null,{\"l\":null,\"v\":null,\"w\":\"9\",\"s\":null}]");
    assertThat(spark.read().text(report.toString()).collectAsList())
        .map(row -> row.getString(0).replace(keyspace.name(), "ks"))
        .containsAll(
            Files.readAllLines(
                Path.of(
                    System.getProperty("ringfire.root"), "test-data", "copy", "report-1.json")));
    assertThat(compare(", repair => true, deleteExtra => true")).isEqualTo("200,0,1,0");
    assertSame("*");
    assertThat(compare(", report => '" + report + "'")).isEqualTo("200,0,0,0");
    assertThat(spark.read().json(report.toString()).count()).isZero();
  }

  @Test
  void aCopyThatFailsAtRandomDoesOnlyTheRest(@TempDir Path folder) throws IOException {
    sql("INSERT INTO $ks.t SELECT int(id) k, 1 c, array(1, 2) l FROM range(300)");
    String checkpoint = ", checkpoint => '" + folder + "'";
    Random random = new Random(7);
    try (CassandraProxy proxy = watch()) {
      for (int run = 0; run < 2; run++) {
        AtomicInteger writes = new AtomicInteger(60 + random.nextInt(40));
        proxy.inject(
            request ->
                !request.isRead() && writes.decrementAndGet() < 0
                    ? ProxyFault.invalid("no more")
                    : ProxyFault.NONE);
        assertThatThrownBy(() -> call("copy", "u", checkpoint)).hasMessageContaining("no more");
      }
    }
    keyspace.cassandra().options().forEach(spark.conf()::set);
    spark.conf().set("spark.cassandra.input.split.count", 7);

    Row result = call("copy", "u", checkpoint);

    assertThat(result.getLong(1)).isPositive().isEqualTo(300 - result.getLong(0)).isLessThan(200);
    assertSame("*");
    assertThat(call("copy", "u", checkpoint).mkString("|")).startsWith("0|300|");
    assertThatThrownBy(() -> call("copy", "u", checkpoint + ", exclude => 'w'"))
        .hasMessageContaining("exclude was not given, and is w");
    assertThatThrownBy(() -> call("copy", "other", checkpoint))
        .hasMessageContaining("another copy");
    cql("TRUNCATE $ks.u");
    assertThatThrownBy(() -> call("copy", "u", checkpoint)).hasMessageContaining("are gone");
    Files.writeString(folder.resolve("cut.done"), "ringfire-copy 1\n");
    assertThatThrownBy(() -> call("copy", "u", checkpoint))
        .hasMessageContaining("cut.done is damaged");
  }

  @Test
  void aKeyspaceIsCopiedWithEveryTypeAndItsCounters() {
    Samples.createTables(keyspace);
    cql(
        "CREATE TABLE $ks.n (k int PRIMARY KEY, a counter, b counter)",
        "UPDATE $ks.n SET a = a + 5 WHERE k = 1");
    String other = keyspace.name() + "_2";
    TableCopy copy = new TableCopy(spark, "c." + keyspace.name(), "c." + other);
    try {
      assertThat(text(copy.copy().select("table", "copied")))
          .containsExactly("[copy,0]", "[n,1]", "[original,2]", "[t,0]");
      cql("UPDATE $ks.n SET a = a + 1 WHERE k = 1");
      copy.copy();
      for (String table : List.of("n", "original")) {
        assertThat(stored("SELECT * FROM " + other + "." + table))
            .isEqualTo(stored("SELECT * FROM $ks." + table));
      }
      cql("DROP TABLE " + other + ".n");
      assertThat(text(copy.with("times", true).compare()))
          .containsExactly("[copy,0,0,0,0]", "[n,0,1,0,0]", "[original,2,0,0,0]", "[t,0,0,0,0]");
    } finally {
      cql("DROP KEYSPACE IF EXISTS " + other);
    }
  }

  @Test
  void aSnapshotArrivesWithItsTombstonesAndIndexes() {
    cql(
        "CREATE INDEX by_v ON $ks.t (v)",
        "INSERT INTO $ks.t (k, c, v, l) VALUES (1, 1, 'a', [1, 1]) USING TIMESTAMP 100",
        "DELETE FROM $ks.t USING TIMESTAMP 200 WHERE k = 1 AND c > 5");
    String arguments = "(source => '" + Flush.snapshot(keyspace, "t") + "', target => '$ks.u', ";
    for (int run = 0; run < 2; run++) {
      assertThat(rows("CALL c.system.copy" + arguments + "bulk => true)"))
          .containsExactly("[1,0,0,]");
    }
    cql("INSERT INTO $ks.u (k, c) VALUES (1, 6) USING TIMESTAMP 150");
    awaitIndexes();
    assertSame("*");
    assertThat(stored("SELECT c FROM $ks.u WHERE v = 'a'")).containsExactly("1");
    assertThat(rows("CALL c.system.compare" + arguments + "where => 'c = 1')"))
        .containsExactly("[1,0,0,0]");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWriteGivesColumnsTheirOwnTimes(boolean bulk) {
    writer(
            "SELECT * FROM VALUES (1, 1, 'a', 1, 'x', 7000, 11), (2, 1, 'b', 2, 'y', null, null), (3, null, null, null, 'z', null, 13) AS r(k, c, v, w, s, Left, at)",
            "t")
        .option("spark.cassandra.output.bulk", bulk)
        .option("ttl", 3000)
        .option("writetime", 50)
        .option("ttl.V", "left")
        .option("writetime.v", "at")
        .option("ttl.w", 0)
        .option("writetime.s", 70)
        .mode("append")
        .save();

    assertThat(
            stored(
                "SELECT k, v, w, s, writetime(v), writetime(w), writetime(s), ttl(w), (ttl(v) + 500) / 1000, (ttl(s) + 500) / 1000 FROM $ks.t"))
        .containsExactlyInAnyOrder(
            "1,'a',1,'x',11,50,70,NULL,7,3",
            "2,'b',2,'y',50,50,70,NULL,3,3",
            "3,NULL,NULL,'z',NULL,NULL,70,NULL,NULL,3");
    assertThatThrownBy(
            () -> writer("SELECT 1 k, 1 c, 'a' v", "t").option("ttl.c", 5).mode("append").save())
        .hasMessageContainingAll("ttl(c)", "primary key");
    writer("SELECT 9 k, 1 c, 'a' v, 4000 w", "t")
        .option("ttl.v", "w")
        .option("ttl.w", "w")
        .option("spark.cassandra.output.bulk", bulk)
        .mode("append")
        .save();
    assertThat(
            stored("SELECT w, (ttl(v) + 500) / 1000, (ttl(w) + 500) / 1000 FROM $ks.t WHERE k = 9"))
        .containsExactly("4000,4,4");
    assertThatThrownBy(() -> reader("t").option("ttl.v", "w").load().collect())
        .hasMessageContaining("taken");
    assertThatThrownBy(
            () -> writer("SELECT 1 k, 1 c, 'a' v", "t").option("ttl.v", -5).mode("append").save())
        .hasMessageContainingAll("ttl.v", "-5");
    assertThat(
            logOf(
                () ->
                    writer("SELECT 1 k, 1 c, 'a' v", "t")
                        .option("ttl.v", "x" + bulk)
                        .mode("append")
                        .save()))
        .contains("ttl.v has no effect");
  }
}
