package io.ringfire.spark;

import io.ringfire.domain.mapping.Naming;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.KeyPrefix;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Settings;
import io.ringfire.ports.Cluster;
import io.ringfire.spark.internal.rdd.Computation;
import io.ringfire.spark.internal.rdd.TableJoin;
import java.util.List;
import java.util.Optional;
import org.apache.spark.SparkContext;
import org.apache.spark.rdd.RDD;
import scala.Tuple2;

/**
 * Each element of an RDD with each row that its key leads to.
 *
 * @param outer whether an element without rows is kept, and each row is an {@code Optional}
 * @param <L> the class of the RDD's elements
 * @param <R> the second half of each pair
 */
record JoinSource<L, R>(
    RDD<L> left,
    RowWriterFactory<L> keys,
    ColumnSelector on,
    RowReaderFactory<?> rows,
    boolean outer)
    implements Source<Tuple2<L, R>> {
  @Override
  public Computation<Tuple2<L, R>> plan(
      TableRead read, Table table, Cluster cluster, SparkContext spark) {
    Settings settings = read.settings();
    Selected joined = on.in(table).requirePlain("join with");
    List<Column> key = KeyPrefix.of(table, joined.columnNames(), "join with " + table.name());
    SelectedReader<?> reader = read.reader(rows, table);
    ScanPlan plan =
        read.query()
            .lookups(
                new ScanPlan(table, reader.make().fetched(), settings),
                key,
                cluster::markerTypes,
                read.values().under(settings));
    return new TableJoin<>(
        plan,
        new SelectedWriter<>(keys, joined, read.values(), settings).keysOf(key),
        reader,
        outer);
  }

  @Override
  public Selected used(TableRead read, Table table) {
    return read.reader(rows, table).used();
  }

  @Override
  public Optional<RDD<?>> parent() {
    return Optional.of(left);
  }

  @Override
  public long count(CassandraRDD<Tuple2<L, R>> rdd) {
    JoinSource<L, R> withoutValues =
        new JoinSource<>(left, keys, on, Mapping.ofRow(CassandraRow.class, Naming.USUAL), outer);
    return rdd.from(withoutValues, rdd.elementClassTag())
        .with(read -> read.select(List.of()))
        .count();
  }

  JoinSource<L, R> withJoinColumns(ColumnSelector columns) {
    return new JoinSource<>(left, keys, columns, rows, outer);
  }
}
