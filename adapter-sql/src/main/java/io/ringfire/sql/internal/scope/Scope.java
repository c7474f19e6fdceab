package io.ringfire.sql.internal.scope;

import static io.ringfire.sparkcommon.internal.SparkClusters.CLUSTERS;

import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.settings.Settings;
import io.ringfire.ports.Schema;
import io.ringfire.sparkcommon.internal.Installation;
import io.ringfire.sparkcommon.internal.WriteRun;
import io.ringfire.sql.internal.catalyst.Extension;
import io.ringfire.sql.internal.catalyst.Scala;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;

/**
 * Where settings come from: the session, its entries for one cluster, and last a catalog's or a
 * reader's own options.
 */
public final class Scope {

  /**
   * Random, so that jobs cannot come to name it: a condition's columns are those that its scan
   * reads.
   */
  private final String keyField = "_key_" + UUID.randomUUID().toString().substring(0, 8);

  private final SparkSession session;
  private final String cluster;
  private final Map<String, String> options;

  public Scope(SparkSession session, String cluster, Map<String, String> options) {
    Installation.requireSound();
    this.session = session;
    this.cluster = cluster;
    this.options = new HashMap<>(options);
    this.options.keySet().removeIf(Scope::isSparks);
    Extension.standInForFunctions(session);
  }

  /** Whether Spark acts on an option of a stream itself, though it also passes it on. */
  static boolean isSparks(String option) {
    return option.equalsIgnoreCase("checkpointLocation") || option.equalsIgnoreCase("queryName");
  }

  String cluster() {
    return cluster;
  }

  String keyField() {
    return keyField;
  }

  public SparkSession session() {
    return session;
  }

  /** Starts a write. The action is such as "write to ks.t". */
  public WriteRun start(String action, TableName table, Settings settings) {
    return WriteRun.start(
        action,
        table,
        settings,
        session.sparkContext(),
        () -> session.sessionState().newHadoopConf());
  }

  /** The settings for a keyspace, as the session has them now. */
  public Settings settings(String keyspace) {
    Map<String, String> configuration = Scala.toJava(session.conf().getAll());
    return Settings.of(configuration)
        .withScopes(configuration, cluster, keyspace)
        .withOptions(options);
  }

  public LoadedTable load(TableName name) {
    Settings settings = settings(name.keyspace());
    return new LoadedTable(
        this, CLUSTERS.call(settings, open -> open.schema().table(name)), settings);
  }

  public <T> T onSchema(String keyspace, Function<Schema, T> question) {
    return CLUSTERS.call(settings(keyspace), open -> question.apply(open.schema()));
  }

  public void changeSchema(String keyspace, Consumer<Schema> change) {
    CLUSTERS.run(settings(keyspace), open -> change.accept(open.schema()));
  }
}
