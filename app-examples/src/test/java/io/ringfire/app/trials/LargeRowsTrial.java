package io.ringfire.app.trials;

import static org.assertj.core.api.Assertions.assertThat;

import com.datastax.oss.driver.api.core.CqlSession;
import io.ringfire.testkit.EmbeddedCassandra;
import io.ringfire.testkit.TestKeyspace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Random;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads of rows that are far too large for a usual page, from a node with a heap of 1 GiB. */
class LargeRowsTrial {
  private static final int SMALL_BYTES = 10;

  @ParameterizedTest
  @CsvSource({"0, 200, 4096, false", "0, 40, 8192, true", "600, 5000, 64, true"})
  void theNodeKeepsItsHeap(int smallRows, int largeRows, int kiB, boolean onePartition)
      throws IOException {
    try (EmbeddedCassandra node = EmbeddedCassandra.builder().heapMiB(1024).start();
        CqlSession session = node.openSession()) {
      TestKeyspace keyspace = TestKeyspace.create(node, session);
      keyspace.execute("CREATE TABLE $ks.t (k int, c int, v blob, PRIMARY KEY (k, c))");
      Random random = new Random(1);
      int rows = smallRows + largeRows;
      for (int row = 0; row < rows; row++) {
        byte[] value = new byte[row < smallRows ? SMALL_BYTES : kiB << 10];
        random.nextBytes(value);
        keyspace.execute(
            "INSERT INTO $ks.t (k, c, v) VALUES (?, ?, ?)",
            onePartition ? 0 : row,
            row,
            ByteBuffer.wrap(value));
      }
      node.flush(keyspace.name(), "t");
      SparkSession spark = Trial.spark(node);
      String table = "c." + keyspace.name() + ".t";
      long bytes = (long) smallRows * SMALL_BYTES + 1024L * largeRows * kiB;
      long retries = Trial.counted("read.retries");

      double seconds =
          Trial.seconds(
              () -> {
                assertThat(answer(spark, "SELECT sum(length(v)) FROM " + table)).isEqualTo(bytes);
                assertThat(answer(spark, "SELECT sum(length(v)) FROM " + table + " WHERE k = 0"))
                    .isEqualTo(onePartition ? bytes : kiB << 10);
                assertThat(answer(spark, "SELECT count(*) FROM " + table)).isEqualTo(rows);
                assertThat(answer(spark, "SELECT count(v) FROM " + table)).isEqualTo(rows);
                assertThat(spark.sql("SELECT c FROM " + table).collectAsList()).hasSize(rows);
                assertThat(spark.sql("SELECT DISTINCT k FROM " + table).collectAsList())
                    .hasSize(onePartition ? 1 : rows);
              });

      Trial.report(
          "%d small rows and %d of %d KiB: %.1f s, %d retries",
          smallRows, largeRows, kiB, seconds, Trial.counted("read.retries") - retries);
      assertThat(Files.readString(node.logFile())).doesNotContain("java.lang.OutOfMemoryError");
    }
  }

  private static long answer(SparkSession spark, String query) {
    return spark.sql(query).collectAsList().get(0).getLong(0);
  }
}
