package io.ringfire.spark.internal.rdd;

import static io.ringfire.sparkcommon.internal.SparkClusters.CLUSTERS;

import io.ringfire.domain.schema.Table;
import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.settings.Settings;
import io.ringfire.ports.Cluster;
import io.ringfire.sparkcommon.internal.Installation;
import io.ringfire.sparkcommon.internal.SparkClusters;
import io.ringfire.sparkcommon.internal.TaskWatch;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import scala.Tuple2;

/** How RDD code reaches Cassandra. */
public final class Clusters {

  private Clusters() {}

  /** RDDs know the SparkConf alone: no scopes, and nothing of a SQL session. */
  public static Settings settingsOf(SparkConf conf) {
    Installation.requireSound();
    return Settings.of(Stream.of(conf.getAll()).collect(Collectors.toMap(Tuple2::_1, Tuple2::_2)));
  }

  public static Table load(Settings settings, TableName name) {
    return CLUSTERS.call(settings, cluster -> cluster.schema().table(name));
  }

  /** A hold that ends with the task, after whatever is later told to end with it. */
  public static Cluster openToRead(TableName table, Settings settings, Accumulators shown) {
    TaskWatch watch = TaskWatch.ofRead(table, settings);
    shown.addAtEndOf(watch);
    return SparkClusters.openForTask(settings, watch);
  }
}
