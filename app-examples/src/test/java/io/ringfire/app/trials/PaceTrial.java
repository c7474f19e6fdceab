package io.ringfire.app.trials;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.testkit.CassandraExtension;
import io.ringfire.testkit.CassandraProxy;
import io.ringfire.testkit.ProxyFault;
import io.ringfire.testkit.SentRequest;
import io.ringfire.testkit.TestKeyspace;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * How closely jobs keep to a server's rate and to limits of their own. Times are those of whole
 * statements.
 */
@ExtendWith(CassandraExtension.class)
class PaceTrial {
  private static final int SECONDS = 15;

  private TestKeyspace keyspace;
  private SparkSession spark;
  private String table;

  @BeforeEach
  void warmUp(TestKeyspace given) {
    keyspace = given;
    spark = Trial.spark(keyspace.cassandra());
    table = "c." + keyspace.name() + ".t";
    keyspace.execute("CREATE TABLE $ks.t (k bigint PRIMARY KEY, v text)");
    write(10_000, 2);
    read();
  }

  private void write(long rows, int tasks) {
    spark.sql(
        "INSERT INTO %s SELECT id AS k, repeat('x', 92) AS v FROM range(0, %d, 1, %d)"
            .formatted(table, rows, tasks));
  }

  private void read() {
    spark.table(table).write().format("noop").mode("append").save();
  }

  @ParameterizedTest
  @CsvSource({"100, 2", "1000, 2", "1000, 200"})
  void anUntunedWriteUsesMostOfARateAboveWhichItIsRefused(int rate, int tasks) {
    try (CassandraProxy proxy = CassandraProxy.before(keyspace.cassandra())) {
      proxy.options().forEach(spark.conf()::set);
      proxy.stopRecording();
      write(10, 1);
      Function<SentRequest, ProxyFault> limit = ProxyFault.OVERLOADED.aboveRate(rate);
      AtomicInteger accepted = new AtomicInteger();
      AtomicInteger refused = new AtomicInteger();
      proxy.inject(
          request -> {
            ProxyFault fault = limit.apply(request);
            (fault == ProxyFault.NONE ? accepted : refused).incrementAndGet();
            return fault;
          });
      long rows = 10L * rate * SECONDS;

      double used = 1 / Trial.seconds(() -> write(rows, tasks)) * accepted.get() / rate;

      Trial.report(
          "refused above %d requests a second, %d tasks: %.0f%% of the rate, %.0f%% of requests refused",
          rate, tasks, 100 * used, 100.0 * refused.get() / (accepted.get() + refused.get()));
      assertThat(keyspace.literals("SELECT count(*) FROM $ks.t"))
          .containsExactly(String.valueOf(rows));
      assertThat(used).isGreaterThan(0.7);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "rowsPerSec, 5000, 2",
    "rowsPerSec, 5000, 200",
    "throughputMBPerSec, 0.5, 2",
    "throughputMBPerSec, 0.5, 200"
  })
  void aLimitForTheJobIsHeld(String option, double limit, int tasks) {
    spark.conf().set("spark.cassandra.output.job." + option, String.valueOf(limit));
    spark.conf().set("spark.cassandra.input.job." + option, String.valueOf(limit));
    spark.conf().set("spark.cassandra.input.split.count", tasks);
    boolean byRows = option.startsWith("rows");

    for (String flow : List.of("write", "read")) {
      String counter = flow + (byRows ? ".rows" : ".bytes");
      long before = Trial.counted(counter);
      double seconds =
          Trial.seconds(flow.equals("write") ? () -> write(5000 * SECONDS, tasks) : this::read);
      double used =
          (Trial.counted(counter) - before) / seconds / (byRows ? limit : limit * (1 << 20));

      Trial.report(
          "%s at %s=%s, %d tasks: %.1f%% of the limit", flow, option, limit, tasks, 100 * used);
      assertThat(used).isBetween(0.9, 1.1);
    }
  }
}
