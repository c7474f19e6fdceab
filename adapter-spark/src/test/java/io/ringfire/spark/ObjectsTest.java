package io.ringfire.spark;

import static io.ringfire.spark.CassandraJavaUtil.javaFunctions;
import static io.ringfire.spark.CassandraJavaUtil.mapRowTo;
import static io.ringfire.spark.CassandraJavaUtil.mapToRow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.error.InvalidInputException;
import java.io.Serializable;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.commons.lang3.tuple.Pair;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.Utils;
import org.junit.jupiter.api.Test;

class ObjectsTest extends RddTestCase {
  public static class Person implements Serializable {
    private Integer id;
    private Date birthDate;

    public Integer getId() {
      return id;
    }

    public void setId(Integer id) {
      this.id = id;
    }

    public Date getBirthDate() {
      return birthDate;
    }

    public void setBirthDate(Date birthDate) {
      this.birthDate = birthDate;
    }
  }

  record Point(int y, int x) implements Serializable {}

  record Shape(
      long id, Point origin, Map<String, List<Point>> paths, TupleValue pair, Set<UUID> tags)
      implements Serializable {}

  record Narrow(int id) implements Serializable {}

  @SuppressWarnings("ArrayRecordComponent")
  record Embedding(int id, float[] vector, byte[] raw) implements Serializable {}

  @Test
  void beansAreSavedAndReadByNameOrByMapping() {
    cql(
        "CREATE TABLE $ks.t (id int PRIMARY KEY, birth_date timestamp)",
        "CREATE TABLE $ks.u (id int PRIMARY KEY, born timestamp)");
    Person person = new Person();
    person.setId(1);
    person.setBirthDate(new Date(-5));
    save("t", Person.class, List.of(person));
    assertThat(stored("SELECT id, toUnixTimestamp(birth_date) FROM $ks.t")).containsExactly("1,-5");

    javaFunctions(read("t", Person.class))
        .writerBuilder(keyspace.name(), "u", mapToRow(Person.class, Pair.of("birthDate", "born")))
        .saveToCassandra();
    assertThat(
            javaFunctions(context)
                .cassandraTable(
                    keyspace.name(), "u", mapRowTo(Person.class, Map.of("birthDate", "born")))
                .collect())
        .usingRecursiveFieldByFieldElementComparator()
        .containsExactly(person);
  }

  @Test
  void nestedRecordsAreMatchedToFieldsByName() {
    cql(
        "CREATE TYPE $ks.p (x int, y int)",
        "CREATE TABLE $ks.t (id bigint PRIMARY KEY, origin p, paths map<text, frozen<list<p>>>, pair tuple<int, text>, tags set<uuid>)");
    Shape shape =
        new Shape(
            1,
            new Point(2, 1),
            Map.of("a", List.of(new Point(4, 3))),
            TupleValue.newTuple(5, null),
            Set.of());
    save("t", Shape.class, List.of(shape));
    assertThat(stored("SELECT origin, paths, pair FROM $ks.t"))
        .containsExactly("{x:1,y:2},{'a':[{x:3,y:4}]},(5,NULL)");
    assertThat(read("t", Shape.class).collect()).containsExactly(shape);
    assertThat(read("t").first().getUDTValue("origin").getInt("y")).isEqualTo(2);
  }

  @Test
  void arraysStandForVectorsAndBlobs() {
    cql("CREATE TABLE $ks.t (id int PRIMARY KEY, vector vector<float, 2>, raw blob)");
    save(
        "t", Embedding.class, List.of(new Embedding(1, new float[] {0.5f, -1}, new byte[] {0, 1})));
    Embedding read = read("t", Embedding.class).first();
    assertThat(read.vector()).containsExactly(0.5f, -1);
    assertThat(read.raw()).containsExactly(0, 1);
  }

  @Test
  void aMappingThatCannotWorkFailsBeforeAnyTask() {
    cql("CREATE TABLE $ks.t (id int PRIMARY KEY, name text)");
    assertThatThrownBy(() -> save("t", Narrow.class, List.of(new Narrow(1))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Columns without a property: [name]");
    assertThatThrownBy(() -> read("t", Point.class).count())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Properties without a column: [y, x]");
  }

  @Test
  void aValueThatDoesNotFitItsPropertyNamesColumnAndKey() {
    cql(
        "CREATE TABLE $ks.t (k text PRIMARY KEY, id bigint)",
        "INSERT INTO $ks.t (k, id) VALUES ('a', 5000000000)");
    assertThatThrownBy(() -> read("t", Narrow.class).collect())
        .hasMessageContainingAll("column 'id'", "(k='a')", "5000000000");
  }

  @Test
  void aScanIsLazyAndSuggestsNames() {
    cql("CREATE TABLE $ks.events (k int PRIMARY KEY, \"userId\" int)");
    JavaRDD<CassandraRow> misspelt = read("Events");
    assertThatThrownBy(misspelt::count).hasMessageContaining("Did you mean 'events'?");
    assertThatThrownBy(() -> read("events").select("userid").count())
        .hasMessageContaining("Did you mean 'userId'?");
    assertThatThrownBy(() -> read("events").select("k").select("userId"))
        .hasMessageContaining("not among those already selected");
  }

  @Test
  void inLocalModePartitionsPreferTheOnlyExecutor() {
    cql("CREATE TABLE $ks.t (k int PRIMARY KEY)");
    var rdd = read("t").rdd();
    assertThat(rdd.preferredLocations(rdd.partitions()[0]).mkString())
        .isEqualTo(Utils.localCanonicalHostName());
  }
}
