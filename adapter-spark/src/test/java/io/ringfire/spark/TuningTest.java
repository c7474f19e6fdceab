package io.ringfire.spark;

import static io.ringfire.spark.CassandraJavaUtil.automaticBatchSize;
import static io.ringfire.spark.CassandraJavaUtil.bytesInBatch;
import static io.ringfire.spark.CassandraJavaUtil.javaFunctions;
import static io.ringfire.spark.CassandraJavaUtil.mapRowTo;
import static io.ringfire.spark.CassandraJavaUtil.mapToRow;
import static io.ringfire.spark.CassandraJavaUtil.rowsInBatch;
import static org.assertj.core.api.Assertions.assertThat;

import com.datastax.oss.driver.api.core.DefaultConsistencyLevel;
import io.ringfire.testkit.CassandraProxy;
import io.ringfire.testkit.SentRequest;
import java.io.Serializable;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each setting is judged by the requests that pass a proxy. */
class TuningTest extends RddTestCase {
  record Cell(int k, int c, String v) implements Serializable {}

  private CassandraProxy proxy;

  @BeforeEach
  void startProxy() {
    cql("CREATE TABLE $ks.t (k int, c int, v text, PRIMARY KEY (k, c))");
    proxy = CassandraProxy.before(keyspace.cassandra());
  }

  @AfterEach
  void stopProxy() {
    CassandraConnector.evictCache();
    proxy.close();
  }

  /** Writes 120 rows of 100 bytes, in four interleaved partitions. */
  private List<SentRequest> send(
      Map<String, String> options,
      UnaryOperator<RDDAndDStreamCommonJavaFunctions<Cell>.WriterBuilder> tune) {
    SparkConf conf = confWith(proxy.options());
    options.forEach((name, value) -> conf.set("spark.cassandra.output." + name, value));
    Cell[] cells =
        IntStream.range(0, 120)
            .mapToObj(i -> new Cell(i % 4, i, "v".repeat(92)))
            .toArray(Cell[]::new);
    tune.apply(
            writer("t", mapToRow(Cell.class), inOneTask(cells))
                .withConnector(CassandraConnector.apply(conf))
                .withWriteConf(WriteConf.fromSparkConf(conf)))
        .saveToCassandra();
    List<SentRequest> sent = proxy.takeRequests();
    assertThat(sent.stream().mapToInt(request -> request.statements().size()).sum()).isEqualTo(120);
    return sent;
  }

  private List<SentRequest> send(String... namesAndValues) {
    Map<String, String> options = new HashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      options.put(namesAndValues[i], namesAndValues[i + 1]);
    }
    return send(options, builder -> builder);
  }

  private List<SentRequest> send(
      UnaryOperator<RDDAndDStreamCommonJavaFunctions<Cell>.WriterBuilder> tune) {
    return send(Map.of(), tune);
  }

  private static int most(List<SentRequest> sent, ToIntFunction<SentRequest> measure) {
    return sent.stream().mapToInt(measure).max().orElseThrow();
  }

  private static int rows(SentRequest request) {
    return request.statements().size();
  }

  private static int partitions(SentRequest request) {
    return (int)
        request.statements().stream()
            .map(statement -> statement.values().get(0))
            .distinct()
            .count();
  }

  @Test
  void batchSizeInRowsOrBytes() {
    assertThat(List.of(send("batch.size.rows", "7"), send(b -> b.withBatchSize(rowsInBatch(7)))))
        .allMatch(sent -> most(sent, TuningTest::rows) == 7);
    assertThat(
            List.of(send("batch.size.bytes", "550"), send(b -> b.withBatchSize(bytesInBatch(550)))))
        .allMatch(sent -> most(sent, SentRequest::valueBytes) == 500);
    assertThat(
            List.of(
                send("batch.size.rows", "auto"),
                send(Map.of("batch.size.rows", "7"), b -> b.withBatchSize(automaticBatchSize))))
        .allMatch(sent -> sent.size() == 4);
    assertThat(stored("SELECT count(*) FROM $ks.t")).containsExactly("120");
  }

  @Test
  void groupingKeyAndBuffer() {
    assertThat(
            List.of(
                send("batch.grouping.key", "partition"),
                send(b -> b.withBatchGroupingKey(CassandraJavaUtil.BATCH_GROUPING_KEY_PARTITION))))
        .allMatch(sent -> most(sent, TuningTest::partitions) == 1);
    assertThat(
            List.of(
                send("batch.grouping.key", "none"),
                send("batch.level", "any"),
                send("batch.grouping.key", "replica_set"),
                send(b -> b.withBatchGroupingKey(CassandraJavaUtil.BATCH_GROUPING_KEY_NONE)),
                send(
                    b -> b.withBatchGroupingKey(CassandraJavaUtil.BATCH_GROUPING_KEY_REPLICA_SET))))
        .allMatch(sent -> most(sent, TuningTest::partitions) == 4);
    assertThat(
            List.of(
                send("batch.grouping.key", "partition", "batch.grouping.buffer.size", "1"),
                send("batch.level", "partition", "batch.buffer.size", "1"),
                send(
                    b ->
                        b.withBatchGroupingKey(BatchGroupingKey.PARTITION)
                            .withBatchGroupingBufferSize(1))))
        .allMatch(sent -> sent.size() == 120);
  }

  @Test
  void requestsInFlight() {
    proxy.delayAnswers(Duration.ofMillis(150));
    assertThat(
            List.of(
                send("batch.size.rows", "15", "concurrent.writes", "3"),
                send(b -> b.withBatchSize(rowsInBatch(15)).withParallelismLevel(3))))
        .allMatch(sent -> most(sent, SentRequest::inFlight) == 3);
    assertThat(most(send("batch.size.rows", "15"), SentRequest::inFlight)).isGreaterThan(3);
  }

  @Test
  void consistencyLevel() {
    assertThat(send()).allMatch(request -> request.consistency().equals("LOCAL_QUORUM"));
    assertThat(
            List.of(
                send("consistency.level", "ALL"),
                send(b -> b.withConsistencyLevel(DefaultConsistencyLevel.ALL))))
        .flatMap(sent -> sent)
        .allMatch(request -> request.consistency().equals("ALL"));
  }

  /** A limit sets the least time that the requests take, which no slow machine can undercut. */
  @Test
  void throughput() {
    double mib = 24_000.0 / (1 << 20);
    assertThat(
            List.of(
                send("batch.size.rows", "5", "throughputMBPerSec", "" + mib),
                send("batch.size.rows", "5", "throughput_mb_per_sec", "" + mib),
                send(b -> b.withBatchSize(rowsInBatch(5)).withThroughputMBPS(mib))))
        .allMatch(
            sent -> sent.get(sent.size() - 1).nanoTime() - sent.get(0).nanoTime() > 300_000_000);
  }

  @Test
  void lookupsPerSecond() {
    javaFunctions(context.parallelize(IntStream.range(0, 21).boxed().toList(), 1))
        .joinWithCassandraTable(keyspace.name(), "t", mapRowTo(Cell.class), mapToRow(Integer.class))
        .withConnector(CassandraConnector.apply(confWith(proxy.options())))
        .withReadConf(new ReadConf().withReadsPerSec(40))
        .count();
    List<SentRequest> sent = proxy.takeRequests();
    assertThat(sent).hasSize(21);
    assertThat(sent.get(20).nanoTime() - sent.get(0).nanoTime()).isGreaterThan(300_000_000);
  }

  @Test
  void tasksReportTheirRowsUnlessThatIsSwitchedOff() throws TimeoutException {
    AtomicLong written = new AtomicLong();
    AtomicLong scanned = new AtomicLong();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            written.addAndGet(end.taskMetrics().outputMetrics().recordsWritten());
            scanned.addAndGet(end.taskMetrics().inputMetrics().recordsRead());
          }
        };
    context.sc().listenerBus().waitUntilEmpty();
    context.sc().addSparkListener(listener);
    try {
      send();
      send("metrics", "false");
      send(b -> b.withTaskMetricsEnabled(false));
      read("t").count();
      read("t").withReadConf(new ReadConf().withTaskMetricsEnabled(false)).count();
      context.sc().listenerBus().waitUntilEmpty();
    } finally {
      context.sc().removeSparkListener(listener);
    }
    assertThat(List.of(written.get(), scanned.get())).containsExactly(120L, 120L);
  }
}
