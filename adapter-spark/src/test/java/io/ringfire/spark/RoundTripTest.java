package io.ringfire.spark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.Serializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One table has a column for each line of cql-values.txt, a row of values and a row of nulls. */
class RoundTripTest extends RddTestCase {
  record Sample(String column, String type, String cql, String text) {}

  private final List<Sample> samples = new ArrayList<>();

  @BeforeEach
  void createTables() throws IOException {
    for (String line :
        Files.readAllLines(
            Path.of(System.getProperty("ringfire.root"), "test-data", "cql-values.txt"))) {
      if (!line.startsWith("#")
          && !(Boolean.getBoolean("ringfire.cassandra4") && line.contains("vector<"))) {
        String[] parts = line.split(" \\| ?", -1);
        samples.add(new Sample("v" + samples.size(), parts[0], parts[1], parts[3]));
      }
    }
    cql(
        "CREATE TYPE $ks.address (street text, \"Zip\" int)",
        "CREATE TYPE $ks.person (name text, homes list<frozen<address>>, pair tuple<int, blob>)");
    for (String table : List.of("original", "copy")) {
      cql(
          "CREATE TABLE $ks."
              + table
              + " (k int PRIMARY KEY, "
              + each(sample -> sample.column + " " + sample.type)
              + ")");
    }
    cql(
        "INSERT INTO $ks.original (k, "
            + each(Sample::column)
            + ") VALUES (1, "
            + each(Sample::cql)
            + ")",
        "INSERT INTO $ks.original (k) VALUES (2)");
  }

  private String each(Function<Sample, String> part) {
    return samples.stream().map(part).collect(joining(", "));
  }

  @Test
  void everyValueHasItsTextFormAndItsRawForm() {
    CassandraRow row = read("original").filter(r -> r.getInt("k") == 1).first();
    for (Sample sample : samples) {
      assertThat(row.getString(sample.column)).as("%s", sample).isEqualTo(sample.text);
    }
    Map<String, Object> raw = row.toMap();
    assertThat(new CassandraRow(raw.keySet().toArray(String[]::new), raw.values().toArray()))
        .isEqualTo(row)
        .hasSameHashCodeAs(row);
  }

  @ParameterizedTest
  @ValueSource(strings = {"java", "kryo"})
  void rowsCrossAShuffleAndAreStoredAsTheSameBytes(String name) {
    Serializer serializer =
        name.equals("kryo")
            ? new KryoSerializer(context.getConf())
            : new JavaSerializer(context.getConf());
    JavaRDD<CassandraRow> shuffled =
        read("original")
            .keyBy(row -> row)
            .combineByKey(
                row -> row,
                (first, row) -> row,
                (first, row) -> row,
                new HashPartitioner(3),
                false,
                serializer)
            .values();
    assertThat(shuffled.collect())
        .hasSize(2)
        .containsExactlyInAnyOrderElementsOf(read("original").collect());

    save("copy", CassandraRow.class, shuffled);
    for (int key : List.of(1, 2)) {
      var original = keyspace.execute("SELECT * FROM $ks.original WHERE k = ?", key).get(0);
      var copy = keyspace.execute("SELECT * FROM $ks.copy WHERE k = ?", key).get(0);
      samples.forEach(
          sample ->
              assertThat(copy.getBytesUnsafe(sample.column))
                  .as("%s", sample)
                  .isEqualTo(original.getBytesUnsafe(sample.column)));
    }
  }
}
