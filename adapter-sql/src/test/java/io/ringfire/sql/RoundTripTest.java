package io.ringfire.sql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One table has a column for each line of cql-values.txt, a row of values and a row of nulls. */
class RoundTripTest extends SparkTestCase {
  record Sample(String column, String type, String cql, String sparkSql) {}

  private final List<Sample> samples = new ArrayList<>();

  @BeforeEach
  void createTables() throws IOException {
    for (String line :
        Files.readAllLines(
            Path.of(System.getProperty("ringfire.root"), "test-data", "cql-values.txt"))) {
      if (!line.startsWith("#")
          && !(Boolean.getBoolean("ringfire.cassandra4") && line.contains("vector<"))) {
        String[] parts = line.split(" \\| ?");
        samples.add(new Sample("v" + samples.size(), parts[0], parts[1], parts[2]));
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

  private void assertSameBytes(int key) {
    var original = keyspace.execute("SELECT * FROM $ks.original WHERE k = ?", key).get(0);
    var copy = keyspace.execute("SELECT * FROM $ks.copy WHERE k = ?", key).get(0);
    for (Sample sample : samples) {
      assertThat(copy.getBytesUnsafe(sample.column))
          .as("%s", sample)
          .isEqualTo(original.getBytesUnsafe(sample.column));
    }
  }

  @Test
  void everyValueIsReadAsItsSparkTypeAndValue() {
    Dataset<Row> read = sql("SELECT " + each(Sample::column) + " FROM $ks.original WHERE k = 1");
    Dataset<Row> literals = sql("SELECT " + each(Sample::sparkSql));
    Row actual =
        read.selectExpr(
                samples.stream()
                    .map(sample -> "CAST(" + sample.column + " AS STRING)")
                    .toArray(String[]::new))
            .first();
    Row expected =
        sql("SELECT " + each(sample -> "CAST(" + sample.sparkSql + " AS STRING)")).first();
    for (int i = 0; i < samples.size(); i++) {
      assertThat(read.schema().fields()[i].dataType().catalogString())
          .as("%s", samples.get(i))
          .isEqualTo(literals.schema().fields()[i].dataType().catalogString());
      assertThat(actual.getString(i))
          .as("%s", samples.get(i))
          .isNotNull()
          .isEqualTo(expected.getString(i));
    }
  }

  @Test
  void nullsAreReadAsNullButCollectionsThatAreNotFrozenAsEmpty() {
    Row row =
        sql("SELECT "
                + each(sample -> "CAST(" + sample.column + " AS STRING)")
                + " FROM $ks.original WHERE k = 2")
            .first();
    for (int i = 0; i < samples.size(); i++) {
      String type = samples.get(i).type;
      assertThat(row.getString(i))
          .as(type)
          .isEqualTo(
              type.startsWith("map")
                  ? "{}"
                  : type.startsWith("list") || type.startsWith("set") ? "[]" : null);
    }
  }

  @Test
  void everySparkValueIsStoredAsTheSameBytesAsItsCqlLiteral() {
    sql(
        "INSERT INTO $ks.copy SELECT 1 AS k, "
            + each(sample -> sample.sparkSql + " AS " + sample.column));
    assertSameBytes(1);
  }

  @Test
  void aCopyThroughAShuffleKeepsEveryByte() {
    writer("SELECT /*+ REPARTITION(3) */ * FROM $ks.original", "copy").mode("append").save();
    assertSameBytes(1);
    assertSameBytes(2);
  }
}
