package io.ringfire.sparkcommon.internal;

import io.ringfire.domain.settings.Settings;
import io.ringfire.ports.Cluster;
import io.ringfire.ports.ClusterProvider;
import io.ringfire.ports.Supervisor;
import java.util.function.Function;

/** How both Spark adapters hold a cluster, on the Spark driver and on executors. */
public final class SparkClusters {
  public static final ClusterProvider CLUSTERS = ClusterProvider.load();

  private SparkClusters() {}

  /** Opens a cluster for something that will close it, and closes it if that cannot be made. */
  public static <T> T holding(
      Settings settings, Supervisor supervisor, Function<Cluster, T> holder) {
    Cluster cluster = CLUSTERS.open(settings, supervisor);
    try {
      return holder.apply(cluster);
    } catch (RuntimeException e) {
      cluster.close();
      throw e;
    }
  }

  /** A hold that ends with the task, after whatever is later told to end with it. */
  public static Cluster openForTask(Settings settings, TaskWatch watch) {
    Cluster cluster = CLUSTERS.open(settings, watch);
    watch.atTaskEnd(cluster::close);
    return cluster;
  }
}
