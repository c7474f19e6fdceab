package io.ringfire.ports;

import io.ringfire.domain.read.Aggregation;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.read.Selection;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.split.LookupPlanner;
import io.ringfire.domain.split.Ring;
import io.ringfire.domain.split.Split;
import io.ringfire.domain.split.SplitPlanner;
import io.ringfire.domain.write.WritePlan;
import java.math.BigInteger;
import java.net.InetSocketAddress;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** One user's hold on a cluster. It is thread-safe; the cursors and sinks that it makes are not. */
public interface Cluster extends AutoCloseable {

  Schema schema();

  /** The ids of the nodes. They tell whether two sets of contact points lead to one cluster. */
  Set<UUID> nodeIds();

  /** Where the nodes of the local data centre listen. */
  default Set<InetSocketAddress> hosts() {
    throw NotProvided.by(this, "hosts");
  }

  /** The driver's own session, for a job's statements. Closing it closes this hold, and no more. */
  default <S> S session(Class<S> type) {
    throw NotProvided.by(this, "session");
  }

  /** Who holds which tokens of a keyspace. */
  Ring ring(String keyspace);

  /** A table's estimated size; 0 if the server has no estimate. */
  long estimateBytes(TableName table);

  /** About how much a plan reads, if that can be told. It may read a sample of rows. */
  OptionalLong estimateBytes(ScanPlan plan);

  /** The hosts in the local data centre that hold a partition, given its canonical key values. */
  List<String> replicas(Table table, List<Object> partitionKey);

  /**
   * Gives the token of a partition, from its canonical key values. It still works after {@link
   * #close()}.
   */
  default Function<List<Object>, BigInteger> tokens(Table table) {
    throw NotProvided.by(this, "tokens");
  }

  /** Starts to read a split. The rows of a partition come together, in clustering order. */
  RowCursor read(ScanPlan plan, Split split);

  /**
   * Starts a join. The iterator is read by the caller's thread, a bounded number of lookups ahead.
   *
   * @param key the partition key, and any clustering columns from the first on
   */
  default <T> LookupCursor<T> lookUp(ScanPlan plan, List<Column> key, Iterator<Lookup<T>> lookups) {
    throw NotProvided.by(this, "lookUp");
  }

  /**
   * The type of each marker in CQL conditions that follow an equality on each of the key columns.
   */
  default List<CqlType> markerTypes(Table table, List<Column> key, String cql) {
    throw NotProvided.by(this, "markerTypes");
  }

  /** Starts to aggregate the rows of a split, in pieces that the server can answer in time. */
  PartialRows aggregate(ScanPlan plan, Aggregation aggregation, Split split);

  /** Starts a write. */
  RowSink write(WritePlan plan);

  /**
   * Starts a write that converts and checks every row, but sends none. The table need not exist
   * yet.
   */
  RowSink rehearse(WritePlan plan);

  /** Shares out a plan's rows for an engine that runs so many tasks at once. */
  default List<? extends Split> splits(ScanPlan plan, int parallelism) {
    Selection selection = plan.selection();
    if (selection.empty()) {
      return List.of();
    } else if (plan.clause().choosesPartitions()) {
      return List.of(Split.AS_CHOSEN);
    } else if (selection.isLookup()) {
      return LookupPlanner.nearReplicas(
          LookupPlanner.plan(selection, parallelism, plan.settings()),
          key -> replicas(plan.table(), key));
    }
    TableName table = plan.table().name();
    // Listing partitions skips their rows, which is what the estimate measures.
    long bytes = plan.distinct() ? 0 : estimateBytes(table);
    return SplitPlanner.plan(ring(table.keyspace()), bytes, parallelism, plan.settings());
  }

  /** Lets go of the connection. Close cursors and sinks first. */
  @Override
  void close();
}
