package io.ringfire.driver.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.split.Partitioner;
import io.ringfire.domain.split.Split;
import io.ringfire.ports.Cluster;
import io.ringfire.ports.ClusterProvider;
import io.ringfire.ports.RowCursor;
import io.ringfire.testkit.CassandraExtension;
import io.ringfire.testkit.CassandraProxy;
import io.ringfire.testkit.SentRequest;
import io.ringfire.testkit.TestKeyspace;
import io.ringfire.testsupport.Flush;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(CassandraExtension.class)
class TableSizesTest {
  @Test
  void keysAloneAreReadInSmallPagesOnlyIfTheNodeHasLargeRows(TestKeyspace keyspace) {
    assertThat(largestPageOfKeys(keyspace, "small", 10)).isGreaterThan(25);
    assertThat(largestPageOfKeys(keyspace, "large", 6 << 20)).isLessThanOrEqualTo(10);
  }

  private static int largestPageOfKeys(TestKeyspace keyspace, String name, int firstRowBytes) {
    keyspace.execute("CREATE TABLE $ks." + name + " (k int, c int, v blob, PRIMARY KEY (k, c))");
    List<Integer> keys = IntStream.range(0, 25).boxed().toList();
    for (int c : keys) {
      keyspace.execute(
          "INSERT INTO $ks." + name + " (k, c, v) VALUES (0, ?, ?)",
          c,
          ByteBuffer.allocate(c == 0 ? firstRowBytes : 1));
    }
    Flush.withoutCompacting(keyspace, name);
    try (CassandraProxy proxy = CassandraProxy.before(keyspace.cassandra())) {
      Settings settings = Settings.of(proxy.options()).with(Options.KEEP_ALIVE, 1000);
      List<Object> read = new ArrayList<>();
      try (Cluster cluster = ClusterProvider.load().open(settings)) {
        Table table = cluster.schema().table(new TableName(keyspace.name(), name));
        try (RowCursor rows =
            cluster.read(
                new ScanPlan(table, List.of(table.column("c")), settings),
                new Split.Ranges(List.of(Partitioner.MURMUR3.wholeRing()), List.of(), 0))) {
          while (rows.next()) {
            read.add(rows.getValue(0));
          }
        }
      }
      assertThat(read).isEqualTo(keys);
      return proxy.takeRequests().stream()
          .filter(request -> request.statements().get(0).cql().contains("token("))
          .mapToInt(SentRequest::pageRows)
          .max()
          .orElseThrow();
    }
  }
}
