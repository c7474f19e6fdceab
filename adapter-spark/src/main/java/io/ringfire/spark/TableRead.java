package io.ringfire.spark;

import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.where.Query;
import io.ringfire.ports.Cluster;
import io.ringfire.spark.internal.rdd.Projection;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;

/**
 * All that a job has said of a scan or a join, but for how its rows become objects.
 *
 * @param empty whether nothing is read, and nothing checked
 */
record TableRead(
    TableName table,
    ColumnSelector selector,
    Query query,
    CassandraConnector connector,
    ReadConf conf,
    JobValues values,
    boolean empty) {
  static TableRead of(
      SparkContext context, TableName table, ColumnSelector selector, JobValues values) {
    SparkConf conf = context.getConf();
    return new TableRead(
        table,
        selector,
        Query.ALL,
        CassandraConnector.apply(conf),
        ReadConf.fromSparkConf(conf),
        values,
        false);
  }

  Settings settings() {
    return connector.serving(conf.settings);
  }

  <T> SelectedReader<T> reader(RowReaderFactory<T> rows, Table definition) {
    return new SelectedReader<>(rows, selector.in(definition), values, settings());
  }

  /** Plans a scan that fetches what a projection needs. */
  ScanPlan scan(Table definition, Projection<?> projection, Cluster cluster) {
    return query.scan(
        new ScanPlan(definition, projection.fetched(), settings()),
        cluster::markerTypes,
        values.under(settings()));
  }

  TableRead select(List<ColumnRef> columns) {
    return new TableRead(
        table, selector.narrowedTo(columns), query, connector, conf, values, empty);
  }

  TableRead where(String cql, @Nullable Object[] bound) {
    return asking(query.where(cql, RawValues.absorbAll(bound)));
  }

  TableRead asking(Query other) {
    return new TableRead(table, selector, other, connector, conf, values, empty);
  }

  TableRead withConnector(CassandraConnector other) {
    return new TableRead(table, selector, query, other, conf, values, empty);
  }

  TableRead withConf(ReadConf other) {
    return new TableRead(table, selector, query, connector, other, values, empty);
  }

  TableRead emptied() {
    return new TableRead(table, selector, query, connector, conf, values, true);
  }
}
