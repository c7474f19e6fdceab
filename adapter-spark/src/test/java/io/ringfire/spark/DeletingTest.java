package io.ringfire.spark;

import static io.ringfire.spark.CassandraJavaUtil.javaFunctions;
import static io.ringfire.spark.CassandraJavaUtil.mapToRow;
import static io.ringfire.spark.CassandraJavaUtil.mapTupleToRow;
import static io.ringfire.spark.CassandraJavaUtil.partitionKeyColumns;
import static io.ringfire.spark.CassandraJavaUtil.primaryKeyColumns;
import static io.ringfire.spark.CassandraJavaUtil.someColumns;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.error.InvalidInputException;
import java.io.Serializable;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import scala.Tuple2;
import scala.Tuple3;

class DeletingTest extends RddTestCase {
  record Group(String kind) implements Serializable {}

  record Until(String kind, String word, long before) implements Serializable {}

  private static final RowWriterFactory<Tuple2<String, String>> PAIRS =
      mapTupleToRow(String.class, String.class);

  @BeforeEach
  void fill() {
    cql(
        "CREATE TABLE $ks.t (kind text, word text, page int, count int, note text STATIC, PRIMARY KEY (kind, word, page))");
    for (String row :
        List.of(
            "'tree', 'ash', 1, 5",
            "'tree', 'ash', 2, 50",
            "'tree', 'elm', 1, 6",
            "'fish', 'eel', 1, 70")) {
      cql(
          "INSERT INTO $ks.t (kind, word, page, count, note) VALUES ("
              + row
              + ", 'n') USING TIMESTAMP 2000");
    }
  }

  private List<String> counts() {
    return stored("SELECT count FROM $ks.t");
  }

  @Test
  void rowsThatAScanOrAnRddNames() {
    javaFunctions(read("t").where("count < 10"))
        .deleteFromCassandra(keyspace.name(), "t", mapToRow(CassandraRow.class));
    assertThat(counts()).containsExactlyInAnyOrder("50", "70");
    javaFunctions(inOneTask(new Tuple3<>("tree", "ash", 2), new Tuple3<>("tree", "oak", 1)))
        .deleteFromCassandra(
            keyspace.name(), "t", mapTupleToRow(String.class, String.class, Integer.class));
    assertThat(stored("SELECT word FROM $ks.t")).containsExactlyInAnyOrder("'eel'", "NULL");
  }

  @Test
  void chosenColumns() {
    javaFunctions(inOneTask(new Tuple3<>("tree", "ash", 2)))
        .deleteFromCassandra(
            keyspace.name(),
            "t",
            mapTupleToRow(String.class, String.class, Integer.class),
            someColumns("count"),
            primaryKeyColumns);
    javaFunctions(inOneTask("fish"))
        .deleteFromCassandra(
            keyspace.name(), "t", mapToRow(String.class), someColumns("note"), partitionKeyColumns);
    assertThat(stored("SELECT count, note FROM $ks.t"))
        .containsExactlyInAnyOrder("5,'n'", "NULL,'n'", "6,'n'", "70,NULL");
  }

  @Test
  void rangesByAPrefixOfTheKey() {
    var ash = javaFunctions(inOneTask(new Tuple2<>("tree", "ash")));
    assertThatThrownBy(
            () ->
                ash.deleteFromCassandra(
                    keyspace.name(), "t", PAIRS, someColumns("count"), someColumns("kind", "word")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("only from single rows");
    assertThatThrownBy(
            () ->
                ash.deleteFromCassandra(
                    keyspace.name(), "t", PAIRS, someColumns(), someColumns("kind", "page")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'word' is missing");
    assertThatThrownBy(
            () ->
                javaFunctions(inOneTask(new Tuple2<>("tree", (String) null)))
                    .deleteFromCassandra(
                        keyspace.name(), "t", PAIRS, someColumns(), someColumns("kind", "word")))
        .hasMessageContaining("column 'word'");

    ash.deleteFromCassandra(
        keyspace.name(), "t", PAIRS, someColumns(), someColumns("kind", "word"));
    assertThat(counts()).containsExactlyInAnyOrder("6", "70");
    javaFunctions(inOneTask(new Group("tree")))
        .deleteFromCassandra(
            keyspace.name(), "t", mapToRow(Group.class), someColumns(), someColumns("kind"));
    assertThat(counts()).containsExactly("70");
  }

  private void deleteUpTo(TimestampOption time, Until... keys) {
    var functions = javaFunctions(inOneTask(keys));
    functions.deleteFromCassandra(
        keyspace.name(),
        "t",
        mapToRow(Until.class),
        someColumns(),
        someColumns("kind", "word"),
        new WriteConf().withTimestamp(time),
        functions.defaultConnector());
  }

  @Test
  void onlyWhatIsOlderThanATimestamp() {
    deleteUpTo(
        TimestampOption.constant(1000), new Until("tree", "ash", 0), new Until("tree", "elm", 0));
    assertThat(counts()).hasSize(4);
    deleteUpTo(
        TimestampOption.perRow("before"),
        new Until("tree", "ash", 1999),
        new Until("tree", "elm", 2000));
    assertThat(counts()).containsExactlyInAnyOrder("5", "50", "70");
    deleteUpTo(TimestampOption.constant(3000), new Until("tree", "ash", 0));
    assertThat(counts()).containsExactlyInAnyOrder("NULL", "70");
  }
}
