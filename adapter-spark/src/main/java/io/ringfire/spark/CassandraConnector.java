package io.ringfire.spark;

import com.datastax.oss.driver.api.core.CqlSession;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import io.ringfire.ports.Cluster;
import io.ringfire.spark.internal.rdd.Clusters;
import java.io.Serializable;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;

/**
 * A way to a cluster, for RDDs and for a job's own statements. It can be serialized into any
 * function. In each JVM, all connectors with equal settings share one session with Ringfire's own
 * tasks, so that using one is cheap.
 */
public record CassandraConnector(CassandraConnectorConf conf) implements Serializable {
  public static CassandraConnector apply(CassandraConnectorConf conf) {
    return new CassandraConnector(conf);
  }

  public static CassandraConnector apply(SparkConf conf) {
    return apply(CassandraConnectorConf.fromSparkConf(conf));
  }

  public static CassandraConnector apply(SparkContext context) {
    return apply(context.getConf());
  }

  /** Has this JVM connect afresh. Each present session closes as soon as nobody uses it. */
  public static void evictCache() {
    Clusters.PROVIDER.evict();
  }

  /** The shared session. Close it when you are done, which only lets go of it. */
  public CqlSession openSession() {
    return Clusters.PROVIDER.open(conf.settings).session(CqlSession.class);
  }

  /** Uses the shared session for the length of one call. */
  public <T extends @Nullable Object> T withSessionDo(Function<CqlSession, T> action) {
    try (CqlSession session = openSession()) {
      return action.apply(session);
    }
  }

  /** Another name for {@link #withSessionDo}. */
  public <T extends @Nullable Object> T jWithSessionDo(Function<CqlSession, T> action) {
    return withSessionDo(action);
  }

  /** Where the nodes of the local data centre listen. */
  public Set<InetSocketAddress> hosts() {
    return Clusters.PROVIDER.call(conf.settings, Cluster::hosts);
  }

  /** The settings of a read or a write, on this connection. */
  Settings serving(Settings others) {
    return others
        .withConnectionOf(conf.settings)
        .with(Options.REQUEST_TIMEOUT, conf.settings.get(Options.REQUEST_TIMEOUT));
  }
}
