package io.ringfire.ports;

import io.ringfire.domain.error.RingfireException;
import io.ringfire.domain.read.Aggregation;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.settings.Settings;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens clusters. An engine finds the implementation with {@link #load()}. */
public interface ClusterProvider {

  /**
   * Connects, or joins the connection that this JVM already has for the same connection settings.
   * That makes it cheap to open a cluster for each task.
   */
  Cluster open(Settings settings);

  /** Opens a cluster whose cursors and sinks answer to a task's supervisor. */
  default Cluster open(Settings settings, Supervisor supervisor) {
    return open(settings);
  }

  /** The statement that reads a plan, or aggregates it, for people to read. It needs no cluster. */
  String explain(ScanPlan plan, @Nullable Aggregation aggregation);

  /** Has later calls connect afresh. Each present connection closes as soon as nobody holds it. */
  default void evict() {
    throw NotProvided.by(this, "evict");
  }

  /** Opens a cluster for the length of one call. */
  default <T> T call(Settings settings, Function<Cluster, T> action) {
    try (Cluster cluster = open(settings)) {
      return action.apply(cluster);
    }
  }

  /** Opens a cluster for the length of one action. */
  default void run(Settings settings, Consumer<Cluster> action) {
    try (Cluster cluster = open(settings)) {
      action.accept(cluster);
    }
  }

  /** The implementation on the class path. */
  static ClusterProvider load() {
    return ServiceLoader.load(ClusterProvider.class, ClusterProvider.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new RingfireException(
                    "Ringfire has no driver. Put ringfire-adapter-driver on the class path."));
  }
}
