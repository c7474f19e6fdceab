package io.ringfire.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;

class FilterPitfallsTest extends RddTestCase {
  @Test
  void aKeyThatNoRowCanHaveFindsNothing() {
    cql(
        "CREATE TABLE $ks.texts (k text PRIMARY KEY)",
        "INSERT INTO $ks.texts (k) VALUES ('a')",
        "CREATE TABLE $ks.ids (k uuid PRIMARY KEY)");

    assertThat(read("texts").where("k = ?", "").collect()).isEmpty();
    assertThat(read("texts").where("k IN ?", List.of("", "a")).collect()).hasSize(1);
    String id = UUID.randomUUID().toString();
    cql("INSERT INTO $ks.ids (k) VALUES (" + id + ")");
    assertThat(read("ids").where("k = ?", "nobody").collect()).isEmpty();
    assertThat(read("ids").where("k IN ?", List.of("nobody", id)).collect()).hasSize(1);
    assertThat(read("ids").where("k IN (?, ?)", "nobody", id).collect()).hasSize(1);
    assertThat(read("ids").where("k IN (?, ?)", "nobody", "else").collect()).isEmpty();
  }

  @Test
  void aDecimalKeyIsFoundWhateverItsScale() {
    cql("CREATE TABLE $ks.t (k decimal PRIMARY KEY)", "INSERT INTO $ks.t (k) VALUES (7.5)");

    assertThat(read("t").where("k = ?", 7.5).collect()).hasSize(1);
    assertThat(read("t").where("k = 7.5").collect()).hasSize(1);
  }

  @Test
  void anIndexAClusteringColumnAndAwkwardNamesAllHold() {
    cql(
        "CREATE TABLE $ks.t (k int, \"select\" int, \"a\"\"b\" int, PRIMARY KEY (k, \"select\"))",
        "CREATE INDEX i ON $ks.t (\"a\"\"b\")");
    Stream.of("1, 2, 5", "1, 3, 5", "2, 2, 6")
        .forEach(row -> cql("INSERT INTO $ks.t (k, \"select\", \"a\"\"b\") VALUES (" + row + ")"));

    assertThat(
            read("t")
                .where("\"a\"\"b\" = ? AND \"select\" = ?", 5, 2)
                .map(row -> row.getInt("k"))
                .collect())
        .containsExactly(1);
  }

  @Test
  void aNewTableGivesEachRowOnceInAnyNumberOfSplitsAndAThousandKeysAreSpread() {
    assertThatThrownBy(() -> read("t").count()).hasMessageContaining("does not exist");
    cql("CREATE TABLE $ks.t (k int PRIMARY KEY, v text)");
    List<Integer> keys = IntStream.range(0, 1500).boxed().toList();
    save(
        "t",
        ProductionTest.Entry.class,
        keys.stream().map(k -> new ProductionTest.Entry(k, "v")).toList());

    for (int splits : List.of(1, 2, 1000)) {
      JavaRDD<Integer> scan =
          read("t").withReadConf(new ReadConf().withSplitCount(splits)).map(row -> row.getInt("k"));
      assertThat(scan.getNumPartitions()).isEqualTo(splits);
      assertThat(scan.coalesce(2).collect().stream().sorted()).containsExactlyElementsOf(keys);
    }
    JavaRDD<Integer> lookups =
        read("t").where("k IN ?", keys.subList(0, 1000)).map(row -> row.getInt("k"));
    assertThat(lookups.getNumPartitions()).isGreaterThan(1);
    assertThat(lookups.collect().stream().sorted())
        .containsExactlyElementsOf(keys.subList(0, 1000));
  }
}
