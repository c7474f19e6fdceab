package io.ringfire.spark;

import static io.ringfire.sparkcommon.internal.SparkClusters.CLUSTERS;

import io.ringfire.domain.pacing.Flow;
import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.where.Query;
import io.ringfire.ports.Cluster;
import io.ringfire.spark.internal.rdd.Accumulators;
import io.ringfire.spark.internal.rdd.Clusters;
import io.ringfire.spark.internal.rdd.Computation;
import io.ringfire.spark.internal.rdd.Scala;
import io.ringfire.sparkcommon.internal.Hosts;
import io.ringfire.sparkcommon.internal.Slots;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.Dependency;
import org.apache.spark.InterruptibleIterator;
import org.apache.spark.OneToOneDependency;
import org.apache.spark.Partition;
import org.apache.spark.Partitioner;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.math.Ordering;
import scala.reflect.ClassTag;

/**
 * The Spark RDD behind {@link CassandraJavaRDD} and {@link CassandraJavaPairRDD}. It asks nothing
 * of Cassandra until its partitions are needed, and then checks the whole read before any task
 * starts.
 *
 * @param <T> the class of the elements
 */
public final class CassandraRDD<T> extends RDD<T> {
  private static final long serialVersionUID = 1;

  final transient TableRead read;
  final transient Source<T> source;
  private final boolean joins;

  /** Made on the Spark driver with the partitions, and shipped to tasks with this RDD. */
  private @Nullable Planned<T> planned;

  private record Planned<T>(
      Computation<T> computation, TableName table, Settings settings, Accumulators shown)
      implements Serializable {}

  CassandraRDD(SparkContext context, TableRead read, Source<T> source, ClassTag<T> tag) {
    super(
        context,
        Scala.list(source.parent().stream().<Dependency<?>>map(OneToOneDependency::new).toList()),
        tag);
    this.read = read;
    this.source = source;
    this.joins = source.parent().isPresent();
    setName(read.table().toString());
  }

  CassandraRDD<T> with(UnaryOperator<TableRead> change) {
    return new CassandraRDD<>(context(), change.apply(read), source, elementClassTag());
  }

  CassandraRDD<T> asking(UnaryOperator<Query> change) {
    return with(earlier -> earlier.asking(change.apply(earlier.query())));
  }

  <U> CassandraRDD<U> from(Source<U> other, ClassTag<U> tag) {
    return new CassandraRDD<>(context(), read, other, tag);
  }

  long cassandraCount() {
    return source.count(this);
  }

  ColumnRef[] selectedColumnRefs() {
    return (read.empty()
            ? read.selector().listed
            : source.used(read, Clusters.load(read.settings(), read.table())).refs())
        .toArray(ColumnRef[]::new);
  }

  String[] selectedColumnNames() {
    return Stream.of(selectedColumnRefs()).map(ColumnRef::columnName).toArray(String[]::new);
  }

  @Override
  public Partition[] getPartitions() {
    return read.empty()
        ? new Partition[0]
        : planned().computation.partitions(joins ? joined().partitions() : new Partition[0]);
  }

  @Override
  public Option<Partitioner> partitioner() {
    return Option.apply(
        source instanceof KeyedSource<?, ?> && !read.empty()
            ? planned().computation.partitioner().orElse(null)
            : null);
  }

  @Override
  public scala.collection.immutable.List<String> getPreferredLocations(Partition partition) {
    return Scala.list(Hosts.near(planned().computation.hostsOf(partition), context()));
  }

  @Override
  public scala.collection.Iterator<T> compute(Partition partition, TaskContext task) {
    Iterator<?> parent =
        joins ? Scala.toJava(joined().iterator(partition, task)) : Collections.emptyIterator();
    Planned<T> plan = planned();
    Cluster cluster = Clusters.openToRead(plan.table, plan.settings, plan.shown);
    return new InterruptibleIterator<>(
        task, Scala.iterator(plan.computation.compute(partition, task, cluster, parent)));
  }

  /** Asks the server for no more rows than are wanted. */
  @Override
  public Object take(int count) {
    return count > 0 && count < read.query().limit() && canBeReplanned()
        ? asking(query -> query.withLimit(count)).take(count)
        : super.take(count);
  }

  /** Cuts the ring anew, so that each partition still has replicas to prefer. */
  @Override
  public RDD<T> coalesce(
      int count, boolean shuffle, Option<PartitionCoalescer> coalescer, Ordering<T> order) {
    if (!shuffle
        && coalescer.isEmpty()
        && canBeReplanned()
        && read.query().limit() == Long.MAX_VALUE
        && count > 0
        && count < getNumPartitions()) {
      CassandraRDD<T> fewer =
          with(earlier -> earlier.withConf(earlier.conf().withSplitCount(count)));
      if (fewer.getNumPartitions() == count) {
        return fewer;
      }
    }
    return super.coalesce(count, shuffle, coalescer, order);
  }

  private boolean canBeReplanned() {
    return !joins && getStorageLevel().equals(StorageLevel.NONE()) && checkpointData().isEmpty();
  }

  private RDD<Object> joined() {
    return firstParent(ClassTag.AnyRef());
  }

  private synchronized Planned<T> planned() {
    if (planned == null) {
      Settings settings = read.settings();
      try (Cluster cluster = CLUSTERS.open(settings)) {
        planned =
            new Planned<>(
                source.plan(read, cluster.schema().table(read.table()), cluster, context()),
                read.table(),
                Slots.addTo(settings, context()),
                Accumulators.register(context(), Flow.READ, settings));
      }
    }
    return planned;
  }
}
