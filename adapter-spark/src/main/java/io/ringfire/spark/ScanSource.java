package io.ringfire.spark;

import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.schema.Table;
import io.ringfire.ports.Cluster;
import io.ringfire.spark.internal.rdd.Computation;
import io.ringfire.spark.internal.rdd.Projection;
import io.ringfire.spark.internal.rdd.TableCount;
import io.ringfire.spark.internal.rdd.TableScan;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import scala.Tuple2;

/**
 * An object for each row of a scan.
 *
 * @param <T> the class of the objects
 */
record ScanSource<T>(RowReaderFactory<T> rows) implements Source<T> {
  @Override
  public Computation<T> plan(TableRead read, Table table, Cluster cluster, SparkContext spark) {
    return scan(read, table, read.reader(rows, table), cluster, spark);
  }

  @Override
  public Selected used(TableRead read, Table table) {
    return read.reader(rows, table).used();
  }

  private static <T> Computation<T> scan(
      TableRead read,
      Table table,
      Projection.Recipe<T> projection,
      Cluster cluster,
      SparkContext spark) {
    ScanPlan plan = read.scan(table, projection.make(), cluster);
    return new TableScan<>(
        plan,
        cluster.splits(plan, spark.defaultParallelism()),
        read.query().limit(),
        projection,
        null);
  }

  static <K, V> Projection.Recipe<Tuple2<K, V>> pair(
      SelectedReader<K> keys, SelectedReader<V> values) {
    return () -> Projection.pair(keys.make(), values.make());
  }

  /** A key and a value for each row, both read from one selection. */
  record Pairs<K, V>(RowReaderFactory<K> keys, RowReaderFactory<V> values)
      implements Source<Tuple2<K, V>> {
    @Override
    public Computation<Tuple2<K, V>> plan(
        TableRead read, Table table, Cluster cluster, SparkContext spark) {
      return scan(
          read, table, pair(read.reader(keys, table), read.reader(values, table)), cluster, spark);
    }

    @Override
    public Selected used(TableRead read, Table table) {
      return read.selector()
          .in(table)
          .only(
              Stream.of(keys, values)
                  .flatMap(rows -> read.reader(rows, table).make().decoder().used().stream())
                  .toList());
    }
  }

  /**
   * Numbers that add up to that of the rows. The server's count knows no limit, so limited rows are
   * counted here.
   */
  record Counts() implements Source<Long> {
    @Override
    public Computation<Long> plan(
        TableRead read, Table table, Cluster cluster, SparkContext spark) {
      Projection.Recipe<Long> ones = Projection.ones(table.name());
      ScanPlan plan = read.scan(table, ones.make(), cluster);
      return plan.limit() == null
          ? new TableCount(plan, cluster.splits(plan, spark.defaultParallelism()))
          : scan(read, table, ones, cluster, spark);
    }

    @Override
    public Selected used(TableRead read, Table table) {
      return new Selected(table, List.of());
    }
  }
}
