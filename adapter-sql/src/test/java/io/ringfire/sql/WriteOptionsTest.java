package io.ringfire.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** What a DataFrame's options make of its rows, and the writes that are easy to get wrong. */
class WriteOptionsTest extends SparkTestCase {
  private void append(String query, String... options) {
    var writer = writer(query, "t").mode("append");
    for (int i = 0; i < options.length; i += 2) {
      writer.option(options[i], options[i + 1]);
    }
    writer.save();
  }

  @Test
  void editsCollections() {
    cql(
        "CREATE TABLE $ks.t (k int PRIMARY KEY, \"Log\" list<int>, tags set<int>, m map<int, int>)",
        "INSERT INTO $ks.t (k, \"Log\", tags, m) VALUES (1, [5], {1, 2}, {1: 1})");
    append(
        "SELECT 1 AS k, array(6) AS Log, array(1) AS tags, map(2, 2) AS m",
        "collection.Log",
        "append",
        "collection.tags",
        "remove",
        "collection.m",
        "append");
    append("SELECT 1 AS k, array(3, 4) AS Log", "collection.log", "prepend");
    append("SELECT 1 AS k, array(9) AS tags", "collection.tags", "append", "ttl", "60");
    assertThat(stored("SELECT * FROM $ks.t")).containsExactly("1,[3,4,5,6],{1:1,2:2},{2,9}");
    assertThat(stored("SELECT ttl(tags[2]) FROM $ks.t")).containsExactly("NULL");
    assertThat(keyspace.execute("SELECT ttl(tags[9]) FROM $ks.t").get(0).getInt(0))
        .isBetween(1, 60);
    assertThatThrownBy(
            () -> append("SELECT 1 AS k, array(1) AS tags", "collection.tags", "prepend"))
        .hasMessageContaining("'tags' (set<int>) has no prepend");
  }

  @Test
  void deletesWhatItsKeysName() {
    cql("CREATE TABLE $ks.t (k int, c int, v text, PRIMARY KEY (k, c))");
    append("SELECT id div 2 AS k, id % 2 AS c, 'a' AS v FROM range(6)", "writetime", "2000");
    append("SELECT 0 AS k, 0 AS c", "delete", "rows", "writetime", "1000");
    assertThat(stored("SELECT c FROM $ks.t WHERE k = 0")).hasSize(2);
    append("SELECT 0 AS k, 0 AS c, 'passed over' AS v", "delete", "rows");
    append("SELECT 0 AS k, 1 AS c", "delete.columns", "v");
    append("SELECT 1 AS k, 0 AS c", "delete", "partitions");
    assertThatThrownBy(() -> append("SELECT 2 AS k", "delete", "rows"))
        .hasMessageContaining("delete=ranges");
    assertThatThrownBy(
            () ->
                writer("SELECT 2 AS k", "t")
                    .option("delete", "ranges")
                    .option("confirm.truncate", "true")
                    .mode("overwrite")
                    .save())
        .hasMessageContaining("Use mode append");
    assertThat(stored("SELECT * FROM $ks.t"))
        .containsExactlyInAnyOrder("0,1,NULL", "2,0,'a'", "2,1,'a'");
    append("SELECT 2 AS k", "delete", "ranges");
    assertThat(stored("SELECT * FROM $ks.t")).containsExactly("0,1,NULL");
  }

  @Test
  void takesStampsFromColumns() {
    cql("CREATE TABLE $ks.t (k int PRIMARY KEY, v int) WITH default_time_to_live = 9000");
    append(
        "SELECT *, timestamp_micros(k) AS at FROM VALUES (1, 0, NULL), (2, 0, 0), (3, 0, 60) s(k, v, life)",
        "ttl",
        "life",
        "writetime",
        "at");
    var rows = keyspace.execute("SELECT ttl(v), writetime(v) FROM $ks.t WHERE k IN (1, 2, 3)");
    assertThat(rows.get(0).getInt(0)).isBetween(8000, 9000);
    assertThat(rows.get(1).isNull(0)).isTrue();
    assertThat(rows.get(2).getInt(0)).isBetween(1, 60);
    assertThat(rows).map(row -> row.getLong(1)).containsExactly(1L, 2L, 3L);
    assertThatThrownBy(() -> append("SELECT 1 AS k, -1 AS life", "ttl", "life"))
        .hasMessageContaining("is not a TTL");
    assertThatThrownBy(() -> append("SELECT 1 AS k, 1 AS life", "ttl", "live"))
        .hasMessageContaining("life");
  }

  @Test
  void losesNoRowToItsNeighbours() {
    cql(
        "CREATE TABLE $ks.t (k int, c int, v int, s int STATIC, PRIMARY KEY (k, c))",
            "CREATE TABLE $ks.copy (k int, c int, v int, s int STATIC, PRIMARY KEY (k, c))",
        "INSERT INTO $ks.t (k, c, v) VALUES (1, 1, 0)", "INSERT INTO $ks.t (k, s) VALUES (3, 7)");
    append(
        "SELECT 1 AS k, id AS c, 9 AS v FROM range(1, 4, 1, 1)",
        "spark.cassandra.output.ifNotExists",
        "true");
    append("SELECT 2 AS k, 0 AS c, id AS v FROM range(9, 4, -1, 1)");
    sql("INSERT INTO $ks.copy SELECT * FROM $ks.t");
    assertThat(stored("SELECT k, c, v, s FROM $ks.copy"))
        .containsExactlyInAnyOrder(
            "1,1,0,NULL", "1,2,9,NULL", "1,3,9,NULL", "2,0,5,NULL", "3,NULL,NULL,7");
    assertThatThrownBy(() -> append("SELECT 1 AS k, NULL AS c, 1 AS v"))
        .hasMessageContainingAll("column 'c'", "primary key");
  }

  @Test
  void countersAreOnlyAddedTo() {
    cql(
        "CREATE TABLE $ks.t (k int PRIMARY KEY, a counter, b counter)",
        "UPDATE $ks.t SET a = a + 3 WHERE k = 1");
    append("SELECT 2 AS k, a, b FROM $ks.t WHERE k = 1");
    assertThatThrownBy(() -> append("SELECT 1 AS k, 1 AS a", "ttl", "5"))
        .hasMessageContaining("takes no TTL");
    assertThatThrownBy(() -> append("SELECT 1 AS k, 1 AS a", "writetime", "k"))
        .hasMessageContaining("takes no write time");
    assertRefused("UPDATE $ks.t SET a = 5", "column 'a'", "INSERT INTO");
    assertThat(stored("SELECT * FROM $ks.t")).containsExactlyInAnyOrder("1,3,NULL", "2,3,NULL");
  }
}
