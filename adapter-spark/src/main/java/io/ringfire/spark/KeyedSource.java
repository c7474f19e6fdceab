package io.ringfire.spark;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.mapping.Slot;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.split.Split;
import io.ringfire.ports.Cluster;
import io.ringfire.spark.internal.rdd.Computation;
import io.ringfire.spark.internal.rdd.KeyPartitioner;
import io.ringfire.spark.internal.rdd.KeyReader;
import io.ringfire.spark.internal.rdd.Projection;
import io.ringfire.spark.internal.rdd.TableScan;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.SparkContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * A key and a value for each row of a scan. A key that holds the partition key gives the RDD a
 * partitioner.
 *
 * @param keyColumns those from which the key is read
 * @param like an RDD whose partitioner and key columns to take instead
 */
record KeyedSource<K, V>(
    RowReaderFactory<K> keyReader,
    RowWriterFactory<K> keyWriter,
    ColumnSelector keyColumns,
    RowReaderFactory<V> rows,
    @Nullable RDD<?> like)
    implements Source<Tuple2<K, V>> {
  KeyedSource<K, V> like(RDD<?> other) {
    return new KeyedSource<>(keyReader, keyWriter, keyColumns, rows, other);
  }

  @Override
  public Computation<Tuple2<K, V>> plan(
      TableRead read, Table table, Cluster cluster, SparkContext spark) {
    KeyPartitioner<?> shared = like == null ? null : partitionerOf(like, table);
    SelectedReader<K> keys =
        shared == null ? keysFrom(keyColumns.in(table), read) : keysLike(shared, table, read);
    Projection.Recipe<Tuple2<K, V>> pairs = ScanSource.pair(keys, read.reader(rows, table));
    ScanPlan plan = read.scan(table, pairs.make(), cluster);

    if (shared != null && plan.readsWholeRing()) {
      return new TableScan<>(plan, shared.splits(), read.query().limit(), pairs, shared);
    }
    List<? extends Split> splits = cluster.splits(plan, spark.defaultParallelism());
    Selected used = keys.used();
    KeyPartitioner<K> own = null;
    if (plan.readsWholeRing() && used.columns().containsAll(table.partitionKey())) {
      KeyReader<K> partitionKeys =
          new SelectedWriter<>(keyWriter, used, read.values(), read.settings())
              .keysOf(table.partitionKey());
      own =
          new KeyPartitioner<>(
              table,
              partitionKeys,
              used.slots(),
              keyWriter,
              splits.stream().map(Split.Ranges.class::cast).toList(),
              read.settings(),
              spark);
    }
    return new TableScan<>(plan, splits, read.query().limit(), pairs, own);
  }

  @Override
  public Selected used(TableRead read, Table table) {
    return read.reader(rows, table).used();
  }

  private SelectedReader<K> keysFrom(Selected selected, TableRead read) {
    return new SelectedReader<>(keyReader, selected, read.values(), read.settings());
  }

  /** The key's reader may know the columns by this table's names, or by those of the other. */
  private SelectedReader<K> keysLike(KeyPartitioner<?> shared, Table table, TableRead read) {
    List<Slot> slots = shared.slotsIn(table);
    SelectedReader<K> renamed =
        keysFrom(
            new Selected(
                table,
                slots.stream()
                    .<ColumnRef>map(slot -> new ColumnName(slot.column(), slot.name()))
                    .toList()),
            read);
    try {
      renamed.make();
      return renamed;
    } catch (InvalidInputException byOtherNames) {
      return keysFrom(
          new Selected(table, ColumnSelector.refs(slots.stream().map(Slot::column).toList())),
          read);
    }
  }

  private static KeyPartitioner<?> partitionerOf(RDD<?> rdd, Table table) {
    scala.Option<Partitioner> partitioner = rdd.partitioner();
    if (partitioner.isDefined() && partitioner.get() instanceof KeyPartitioner<?> keyed) {
      return keyed;
    }
    throw new InvalidInputException(
        "Cannot partition %s like %s, which has no partitioner. Key that RDD by its whole partition key, and do not restrict that key."
            .formatted(table.name(), rdd.name()));
  }
}
