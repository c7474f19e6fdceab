package io.ringfire.driver.internal;

import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.split.Split;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.ports.Cluster;
import io.ringfire.ports.ClusterProvider;
import io.ringfire.ports.Lookup;
import io.ringfire.ports.LookupCursor;
import io.ringfire.ports.RowCursor;
import io.ringfire.ports.RowSink;
import io.ringfire.ports.Supervisor;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes and reads through the ports. */
final class Rows {
  static final ClusterProvider CLUSTERS = ClusterProvider.load();

  private Rows() {}

  /** Each row has a value for every column of the table. */
  static void write(Settings settings, TableName name, Stream<? extends List<?>> rows) {
    write(
        settings,
        Supervisor.NONE,
        name,
        CLUSTERS.call(settings, cluster -> Column.names(cluster.schema().table(name).columns())),
        rows);
  }

  /** The columns must be in table order. */
  static void write(
      Settings settings,
      Supervisor supervisor,
      TableName name,
      List<String> columns,
      Stream<? extends List<?>> rows) {
    try (Cluster cluster = CLUSTERS.open(settings, supervisor)) {
      Table table = cluster.schema().table(name);
      try (RowSink sink = cluster.write(WritePlan.of(table, columns, settings, ZoneOffset.UTC))) {
        rows.forEach(
            row -> {
              IntStream.range(0, row.size()).forEach(i -> sink.setValue(i, row.get(i)));
              sink.endRow();
            });
        sink.finish();
      }
    }
  }

  static List<List<Object>> scan(Settings settings, TableName name) {
    List<List<Object>> rows = new ArrayList<>();
    try (Cluster cluster = CLUSTERS.open(settings)) {
      Table table = cluster.schema().table(name);
      ScanPlan plan = new ScanPlan(table, table.columns(), settings);
      for (Split split : cluster.splits(plan, 2)) {
        rows.addAll(read(cluster, plan, split));
      }
    }
    return rows;
  }

  static List<List<Object>> read(Cluster cluster, ScanPlan plan, Split split) {
    List<List<Object>> rows = new ArrayList<>();
    try (RowCursor cursor = cluster.read(plan, split)) {
      while (cursor.next()) {
        rows.add(IntStream.range(0, plan.columns().size()).mapToObj(cursor::getValue).toList());
      }
    }
    return rows;
  }

  /**
   * Looks up the keys from 0 on in a table with an int for its key, and counts the rows that have
   * theirs.
   */
  static int lookUp(Cluster cluster, TableName name, Settings settings, int keys) {
    Table table = cluster.schema().table(name);
    int found = 0;
    try (LookupCursor<Integer> lookups =
        cluster.lookUp(
            new ScanPlan(table, table.partitionKey(), settings),
            table.partitionKey(),
            IntStream.range(0, keys)
                .mapToObj(k -> new Lookup<>(k, List.<Object>of(k)))
                .iterator())) {
      for (Integer key = lookups.next(); key != null; key = lookups.next()) {
        while (lookups.rows().next()) {
          found += lookups.rows().getInt(0) == key ? 1 : 0;
        }
      }
    }
    return found;
  }
}
