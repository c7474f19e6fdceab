package io.ringfire.driver.internal.session;

import com.datastax.oss.driver.api.core.CqlIdentifier;
import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.config.DriverExecutionProfile;
import com.datastax.oss.driver.api.core.cql.Statement;
import com.datastax.oss.driver.api.core.metadata.Node;
import com.datastax.oss.driver.api.core.metadata.TokenMap;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the node for each attempt: the first of the driver's plan that has not failed this
 * request, failed several in a row, or fallen silent. While a replica is connected, it chooses no
 * other node, which would only pass the request on to the same replicas.
 */
final class Coordinators {
  private static final long SHUNNED_NANOS = TimeUnit.SECONDS.toNanos(20);

  private static final int FAILURES_IN_A_ROW = 4;

  private final CqlSession session;
  private final Map<Node, Hearing> hearings = new ConcurrentHashMap<>();

  private static final class Hearing {
    private volatile long lastAnswer = System.nanoTime();
    private volatile long shunnedUntil = lastAnswer;
    private final AtomicInteger failuresInARow = new AtomicInteger();
  }

  Coordinators(CqlSession session) {
    this.session = session;
  }

  /** Null if no node is up. Takes the nodes that were tried, the latest last. */
  @Nullable Node choose(Statement<?> statement, List<Node> tried) {
    long now = System.nanoTime();
    Queue<Node> plan =
        session
            .getContext()
            .getLoadBalancingPolicy(DriverExecutionProfile.DEFAULT_NAME)
            .newQueryPlan(statement, session);
    Node first = plan.poll();
    if (first == null || (isConnected(first) && !isShunned(first, now) && !tried.contains(first))) {
      return first;
    }
    Set<Node> replicas = replicasOf(statement);
    Comparator<Node> preference =
        Comparator.<Node, Boolean>comparing(node -> !isConnected(node))
            .thenComparing(node -> !replicas.contains(node))
            .thenComparing(node -> isShunned(node, now))
            .thenComparing(tried::lastIndexOf);
    Node best = first;
    for (Node node = plan.poll(); node != null; node = plan.poll()) {
      best = preference.compare(node, best) < 0 ? node : best;
    }
    return best;
  }

  /** None if the statement is not routed. */
  private Set<Node> replicasOf(Statement<?> statement) {
    CqlIdentifier keyspace = statement.getRoutingKeyspace();
    TokenMap tokens = session.getMetadata().getTokenMap().orElse(null);
    if (keyspace == null || tokens == null) {
      return Set.of();
    } else if (statement.getRoutingToken() != null) {
      return tokens.getReplicas(keyspace, statement.getRoutingToken());
    }
    ByteBuffer key = statement.getRoutingKey();
    return key == null ? Set.of() : tokens.getReplicas(keyspace, key);
  }

  private static boolean isConnected(Node node) {
    return node.getOpenConnections() > 0;
  }

  private boolean isShunned(Node node, long now) {
    return hearing(node).shunnedUntil - now > 0;
  }

  void answered(Node node, long now) {
    Hearing hearing = hearing(node);
    hearing.lastAnswer = now;
    hearing.shunnedUntil = now;
    hearing.failuresInARow.set(0);
  }

  /** One sick node would otherwise look like a whole cluster under too much load. */
  void failed(Node node) {
    Hearing hearing = hearing(node);
    if (hearing.failuresInARow.incrementAndGet() >= FAILURES_IN_A_ROW) {
      hearing.shunnedUntil = System.nanoTime() + SHUNNED_NANOS;
    }
  }

  /**
   * One lost answer says nothing against a node that has given others in the second half of the
   * wait.
   */
  void stalled(Node node, long sentAt) {
    Hearing hearing = hearing(node);
    long now = System.nanoTime();
    if (now - hearing.lastAnswer > (now - sentAt) / 2) {
      hearing.shunnedUntil = now + SHUNNED_NANOS;
    }
  }

  private Hearing hearing(Node node) {
    return hearings.computeIfAbsent(node, unused -> new Hearing());
  }
}
