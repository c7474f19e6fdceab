package io.ringfire.sql.internal.write;

import static io.ringfire.sparkcommon.internal.SparkClusters.CLUSTERS;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.pushdown.Comparisons;
import io.ringfire.domain.pushdown.KeyedDelete;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.split.Split;
import io.ringfire.domain.write.RowChange;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.domain.write.WritePlanner;
import io.ringfire.ports.Cluster;
import io.ringfire.ports.RowCursor;
import io.ringfire.ports.RowSink;
import io.ringfire.sparkcommon.internal.TaskWatch;
import io.ringfire.sparkcommon.internal.WriteRun;
import io.ringfire.sparkcommon.internal.WriteWatch;
import io.ringfire.sql.internal.read.Filters;
import io.ringfire.sql.internal.scope.LoadedTable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.jspecify.annotations.Nullable;

/** The forms of DELETE FROM that read no rows: by key, and of every partition. */
public final class Deletion {
  private final LoadedTable target;
  private final Table table;
  private final Settings settings;

  public Deletion(LoadedTable target, Map<String, String> options) {
    this.target = target;
    this.table = target.definition();
    this.settings = target.settings(options);
  }

  public boolean canRun(Predicate[] conditions) {
    return holdAlways(conditions) || keyed(conditions).isPresent();
  }

  public void run(Predicate[] conditions) {
    WritePlanner planner = RowChange.planner(table, settings, target.zone());
    try (Cluster cluster = CLUSTERS.open(settings)) {
      cluster.schema().requireUnchanged(table, List.of());
      if (holdAlways(conditions)) {
        deleteEachPartition(cluster, RowChange.deletePartition(table, planner).onRow());
        return;
      }
      KeyedDelete delete =
          keyed(conditions)
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "Cannot delete from %s by key with the options %s. Remove them."
                              .formatted(table.name(), settings)));
      WritePlan plan = delete.plan(planner);
      WriteRun run = start(plan);
      run.complete(
          () ->
              List.of(
                  send(
                      run,
                      plan,
                      sink -> delete.keys().forEach(key -> send(sink, key.size(), key::get)))));
    }
  }

  private WriteRun start(WritePlan delete) {
    return target.scope().start(delete.action(), table.name(), settings);
  }

  /** TRUNCATE would do, but it needs every node, ignores write times, and takes a snapshot. */
  private void deleteEachPartition(Cluster cluster, WritePlan delete) {
    JavaSparkContext spark =
        JavaSparkContext.fromSparkContext(target.scope().session().sparkContext());
    ScanPlan keys = new ScanPlan(table, table.partitionKey(), settings).asDistinct();
    List<Split> splits = List.copyOf(cluster.splits(keys, spark.defaultParallelism()));
    WriteRun run = start(delete);
    run.complete(
        () ->
            // The splits travel in the function, since Kryo could not take them as elements.
            spark
                .parallelize(IntStream.range(0, splits.size()).boxed().toList(), splits.size())
                .map(index -> deleteSplit(keys, splits.get(index), delete, run))
                .collect());
  }

  private static long[] deleteSplit(ScanPlan keys, Split split, WritePlan delete, WriteRun run) {
    try (Cluster cluster =
            CLUSTERS.open(keys.settings(), TaskWatch.ofRead(keys.table().name(), keys.settings()));
        RowCursor partitions = cluster.read(keys, split)) {
      return send(
          run,
          delete,
          sink -> {
            while (partitions.next()) {
              send(sink, keys.columns().size(), partitions::getValue);
            }
          });
    }
  }

  private static long[] send(WriteRun run, WritePlan delete, Consumer<RowSink> keys) {
    try (WriteWatch watch = run.watch();
        Cluster cluster = CLUSTERS.open(delete.settings(), watch);
        RowSink sink = cluster.write(delete)) {
      keys.accept(sink);
      sink.finish();
      return watch.finish();
    }
  }

  private static void send(RowSink sink, int columns, IntFunction<@Nullable Object> key) {
    for (int i = 0; i < columns; i++) {
      sink.setValue(i, key.apply(i));
    }
    sink.endRow();
  }

  private Optional<KeyedDelete> keyed(Predicate[] conditions) {
    return KeyedDelete.of(table, new Filters(table).of(conditions), settings, Comparisons.SPARK);
  }

  private static boolean holdAlways(Predicate[] conditions) {
    return Stream.of(conditions).allMatch(condition -> condition.name().equals("ALWAYS_TRUE"));
  }
}
