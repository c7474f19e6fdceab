package io.ringfire.spark;

import static io.ringfire.spark.CassandraJavaUtil.column;
import static io.ringfire.spark.CassandraJavaUtil.mapToRow;
import static io.ringfire.spark.CassandraJavaUtil.rowsInBatch;
import static io.ringfire.spark.CassandraJavaUtil.someColumns;
import static io.ringfire.spark.CassandraJavaUtil.ttl;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.write.WriteTotals;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Writes on which connectors go wrong. */
class WritePitfallsTest extends RddTestCase {
  record Cell(int k, Integer c, Integer v, Integer ttl) implements Serializable {}

  record Tags(int k, Set<String> tags) implements Serializable {}

  private static final String CELLS =
      "CREATE TABLE $ks.t (k int, c int, v int, PRIMARY KEY (k, c))";

  private RDDAndDStreamCommonJavaFunctions<Cell>.WriterBuilder cells(Cell... cells) {
    return writer("t", mapToRow(Cell.class), inOneTask(cells));
  }

  @Test
  void aPartitionWithOnlyAStaticValueIsCopied() {
    cql(
        "CREATE TABLE $ks.t (k int, c int, v int, s int STATIC, PRIMARY KEY (k, c))",
            "CREATE TABLE $ks.u (k int, c int, v int, s int STATIC, PRIMARY KEY (k, c))",
        "INSERT INTO $ks.t (k, s) VALUES (1, 7)",
            "INSERT INTO $ks.t (k, c, v, s) VALUES (2, 2, 2, 8)");
    save("u", CassandraRow.class, read("t"));
    saveRow("u", "k", 3, "s", 9);
    assertThat(stored("SELECT k, c, v, s FROM $ks.u"))
        .containsExactlyInAnyOrder("1,NULL,NULL,7", "2,2,2,8", "3,NULL,NULL,9");
  }

  @Test
  void countersAreCopiedAndTakeNoTtlOrWriteTime() {
    cql(
        "CREATE TABLE $ks.t (k int PRIMARY KEY, a counter, b counter)",
        "CREATE TABLE $ks.u (k int PRIMARY KEY, a counter, b counter)",
        "UPDATE $ks.t SET a = a + 3 WHERE k = 1");
    var copy = writer("u", mapToRow(CassandraRow.class), read("t"));
    assertThatThrownBy(() -> copy.withConstantTTL(60).saveToCassandra())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("takes no TTL");
    assertThatThrownBy(() -> copy.withPerRowTimestamp("a").saveToCassandra())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("takes no write time");
    copy.saveToCassandra();
    assertThat(stored("SELECT a, b FROM $ks.u")).containsExactly("3,NULL");
  }

  @Test
  void aNullTtlIsTheTablesDefaultAndZeroIsNone() {
    cql(CELLS + " WITH default_time_to_live = 5000");
    cells(new Cell(1, 1, 0, null), new Cell(1, 2, 0, 0), new Cell(1, 3, 0, 600))
        .withPerRowTTL("ttl")
        .saveToCassandra();
    assertThat(String.join(" ", stored("SELECT ttl(v) FROM $ks.t")))
        .matches("(4...|5000) NULL ([45]..|600)");
  }

  @Test
  void aRowThatExistsDoesNotHoldBackItsNeighbours() {
    cql(CELLS, "INSERT INTO $ks.t (k, c, v) VALUES (1, 1, 0)");
    WriteTotals totals =
        cells(new Cell(1, 1, 9, null), new Cell(1, 2, 9, null), new Cell(1, 3, 9, null))
            .withIfNotExists(true)
            .saveToCassandra();
    assertThat(stored("SELECT c, v FROM $ks.t")).containsExactly("1,0", "2,9", "3,9");
    assertThat(totals.notApplied()).isOne();
  }

  @Test
  void theLastOfATasksRowsForAKeyWins() {
    cql(CELLS);
    Cell[] falling =
        IntStream.of(9, 8, 7, 6, 5).mapToObj(v -> new Cell(1, 1, v, 1000)).toArray(Cell[]::new);
    for (var save :
        List.of(
            cells(falling),
            cells(falling).withBatchSize(rowsInBatch(1)),
            cells(falling).withPerRowTTL("ttl"))) {
      save.saveToCassandra();
      assertThat(stored("SELECT v FROM $ks.t")).containsExactly("5");
    }
  }

  @Test
  void onlyTheAppendedElementsExpire() {
    cql(
        "CREATE TABLE $ks.t (k int PRIMARY KEY, tags set<text>)",
        "INSERT INTO $ks.t (k, tags) VALUES (1, {'a'})");
    writer("t", mapToRow(Tags.class), inOneTask(new Tags(1, Set.of("b"))))
        .withColumnSelector(someColumns(column("k"), column("tags").append()))
        .withConstantTTL(600)
        .saveToCassandra();
    assertThat(read("t").select(ttl("tags")).first().toString())
        .matches(".*\\[null,([45]..|600)]}");
  }

  @Test
  void aNullInTheKeyNamesItsColumn() {
    cql(CELLS);
    assertThatThrownBy(() -> cells(new Cell(1, null, 1, null)).saveToCassandra())
        .hasMessageContainingAll("column 'c'", "primary key");
  }
}
