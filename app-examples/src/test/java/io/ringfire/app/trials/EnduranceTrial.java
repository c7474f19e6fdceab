package io.ringfire.app.trials;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.testkit.Cassandra;
import io.ringfire.testkit.CassandraExtension;
import io.ringfire.testkit.EmbeddedCassandra;
import io.ringfire.testkit.TestKeyspace;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.function.ForeachFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a JVM holds during large jobs, and after many small ones. */
@ExtendWith(CassandraExtension.class)
class EnduranceTrial {
  private static final int MOST_MIB_PER_TASK = 256;

  private record Held(int threads, long sockets, double heapMiB) {
    static Held now() throws IOException {
      Trial.liveHeapMiB();
      // Spark drops the broadcasts of finished jobs only after a collection.
      Trial.sleep(2000);
      long sockets = 0;
      for (File descriptor : new File("/proc/self/fd").listFiles()) {
        sockets +=
            descriptor.exists()
                    && Files.readSymbolicLink(descriptor.toPath()).toString().startsWith("socket:")
                ? 1
                : 0;
      }
      return new Held(
          ManagementFactory.getThreadMXBean().getThreadCount(),
          sockets,
          Math.round(Trial.liveHeapMiB()));
    }
  }

  /** Runs in a JVM of its own, and takes the node's port and the table. */
  static final class ManyJobs {
    private ManyJobs() {}

    public static void main(String[] arguments) throws IOException {
      SparkSession spark =
          Trial.spark(
              Cassandra.existing(
                  new InetSocketAddress("127.0.0.1", Integer.parseInt(arguments[0]))));
      runJobs(spark, arguments[1], 200);
      Held before = Held.now();
      runJobs(spark, arguments[1], 1000);
      Held after = Held.now();
      Trial.report("1,000 jobs: %s before, %s after", before, after);
      assertThat(after.threads).isLessThanOrEqualTo(before.threads + 5);
      assertThat(after.sockets).isLessThanOrEqualTo(before.sockets);
      assertThat(after.heapMiB).isLessThan(before.heapMiB + 10);
      spark.stop();
      System.out.println(System.currentTimeMillis());
    }

    private static void runJobs(SparkSession spark, String table, int count) {
      for (int i = 0; i < count / 2; i++) {
        spark.sql("INSERT INTO " + table + " SELECT id AS k FROM range(10)");
        assertThat(spark.table(table).collectAsList()).hasSize(10);
      }
    }
  }

  @Test
  void aThousandJobsLeaveNothingBehind(TestKeyspace keyspace, @TempDir Path folder)
      throws Exception {
    keyspace.execute("CREATE TABLE $ks.t (k bigint PRIMARY KEY)");
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            ManyJobs.class.getName(),
            String.valueOf(keyspace.cassandra().contactPoint().getPort()),
            "c." + keyspace.name() + ".t"));
    Process jobs =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    boolean ended = jobs.waitFor(15, TimeUnit.MINUTES);
    long end = System.currentTimeMillis();
    jobs.destroyForcibly();

    List<String> output = Files.readAllLines(folder.resolve("out"));
    output.stream().filter(line -> line.startsWith("trial: ")).forEach(System.out::println);
    assertThat(ended && jobs.exitValue() == 0).as(Files.readString(folder.resolve("err"))).isTrue();
    long millis = end - Long.parseLong(output.get(output.size() - 1));
    Trial.report("the JVM ended %d ms after spark.stop()", millis);
    assertThat(millis).isLessThan(5000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 MiB blobs; id AS k, 0 AS c, CAST(repeat(md5(CAST(id AS string)), 32768) AS binary) AS v; 1000",
        "a partition of five million rows; 0 AS k, id AS c, X'00' AS v; 5000000"
      })
  void aTasksMemoryIsBounded(String name, String columns, int rows) {
    try (EmbeddedCassandra node = EmbeddedCassandra.builder().heapMiB(4096).start();
        com.datastax.oss.driver.api.core.CqlSession plain = node.openSession()) {
      plain.execute(
          "CREATE KEYSPACE ks WITH replication = {'class': 'SimpleStrategy', 'replication_factor': 1}");
      plain.execute("CREATE TABLE ks.t (k int, c int, v blob, PRIMARY KEY (k, c))");
      SparkSession spark = Trial.spark(node);
      spark.conf().set("spark.cassandra.input.split.count", 1);
      spark.range(1).count();

      watchHeap(
          name + ", write",
          () ->
              spark.sql(
                  "INSERT INTO c.ks.t SELECT %s FROM range(0, %d, 1, 1)".formatted(columns, rows)));
      long before = Trial.counted("read.rows");
      watchHeap(
          name + ", scan with a consumer that stops for 2 s now and then",
          () -> spark.table("c.ks.t").foreach(new Slow(rows / 4)));
      assertThat(Trial.counted("read.rows") - before).isEqualTo(rows);
    }
  }

  private static final class Slow implements ForeachFunction<Row> {
    private final int every;
    private int seen;

    Slow(int every) {
      this.every = every;
    }

    @Override
    public void call(Row row) {
      if (seen++ % every == 0) {
        Trial.sleep(2000);
      }
    }
  }

  private static void watchHeap(String name, Runnable job) {
    double before = Trial.liveHeapMiB();
    CompletableFuture<Void> running =
        CompletableFuture.runAsync(job, task -> new Thread(task).start());
    double peak = before;
    while (!running.isDone()) {
      Trial.sleep(700);
      peak = Math.max(peak, Trial.liveHeapMiB());
    }
    running.join();
    Trial.report("%s: %.0f MiB more live heap at the peak", name, peak - before);
    assertThat(peak - before).isLessThan(MOST_MIB_PER_TASK);
  }
}
