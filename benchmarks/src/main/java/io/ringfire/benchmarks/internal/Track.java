package io.ringfire.benchmarks.internal;

import com.datastax.oss.driver.api.core.CqlSession;
import io.ringfire.testkit.Cassandra;
import io.ringfire.testkit.EmbeddedCassandra;
import io.ringfire.testkit.EmbeddedNode;
import io.ringfire.testkit.EmbeddedRing;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The cluster on which contestants run, its tables, and the checking of what they did. */
final class Track implements AutoCloseable {
  /** A smaller write leaves too little garbage on a node to disturb the next turn. */
  private static final int ROWS_THAT_LINGER = 3000;

  private final Cassandra cluster;
  private final List<? extends EmbeddedNode> nodes;
  private final CqlSession session;
  private final DriverProgram referee;
  private final BatchWarnings warnings;
  private final Map<Task, Digest> expected = new HashMap<>();
  private final Set<String> tables = new HashSet<>();

  /** Takes over the cluster, and stops it when closed. */
  private Track(Cassandra cluster, List<? extends EmbeddedNode> nodes, int replicas) {
    this.cluster = cluster;
    this.nodes = nodes;
    session = cluster.openSession();
    referee = new DriverProgram(session);
    warnings = new BatchWarnings(nodes);
    SchemaChange.run(
        session,
        "CREATE KEYSPACE "
            + Job.KEYSPACE
            + " WITH replication = {'class': 'SimpleStrategy', 'replication_factor': "
            + replicas
            + "}");
    warnings.prove(session);
  }

  static Track onOneNode() {
    System.err.println("Starting Cassandra");
    EmbeddedCassandra node = EmbeddedCassandra.builder().heapMiB(4096).start();
    return new Track(node, List.of(node), 1);
  }

  static Track on(EmbeddedRing ring, int replicas) {
    return new Track(ring, ring.nodes(), replicas);
  }

  Cassandra cluster() {
    return cluster;
  }

  CqlSession session() {
    return session;
  }

  BatchWarnings warnings() {
    return warnings;
  }

  /** The CPU that the nodes have used since they started. */
  double cpuSeconds() {
    return nodes.stream()
            .map(node -> ProcessHandle.of(node.pid()).orElseThrow().info())
            .mapToLong(process -> process.totalCpuDuration().orElseThrow().toNanos())
            .sum()
        / 1e9;
  }

  /** Makes a task's table unless it exists, and fills it if the task reads. */
  void prepare(Task task) {
    if (tables.add(task.table())) {
      task.shape().schema(task.table()).forEach(cql -> SchemaChange.run(session, cql));
      if (!task.job().writes()) {
        System.err.println("Loading " + task.table());
        referee.write(task);
        settle(task);
      }
    }
  }

  void settle(Task task) {
    nodes.forEach(node -> node.settle(Job.KEYSPACE, task.table()));
  }

  /** Fails unless a task's result is right. The plain driver reads back a write. */
  void check(Contestant contestant, Task task, Measurement measurement) {
    Digest found = task.job().writes() ? referee.scan(task) : measurement.read();
    Digest right = expected.computeIfAbsent(task, Task::expected);
    if (!found.equals(right)) {
      throw new TaskFailure(
          contestant, "%s gave %s instead of %s".formatted(task.job(), found, right));
    }
  }

  void truncate(Task task) {
    session.execute("TRUNCATE " + Job.KEYSPACE + "." + task.table());
    if (task.rows() >= ROWS_THAT_LINGER) {
      settle(task);
    }
  }

  @Override
  public void close() {
    session.close();
    cluster.close();
  }
}
