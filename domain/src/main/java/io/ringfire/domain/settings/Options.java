package io.ringfire.domain.settings;

import static io.ringfire.domain.settings.ValueFormat.COUNT_OR_AUTO;
import static io.ringfire.domain.settings.ValueFormat.FLAG;
import static io.ringfire.domain.settings.ValueFormat.HOSTS;
import static io.ringfire.domain.settings.ValueFormat.LIST;
import static io.ringfire.domain.settings.ValueFormat.RATE;
import static io.ringfire.domain.settings.ValueFormat.TEXT;
import static io.ringfire.domain.settings.ValueFormat.atLeast;
import static io.ringfire.domain.settings.ValueFormat.between;
import static io.ringfire.domain.settings.ValueFormat.longAtLeast;
import static io.ringfire.domain.settings.ValueFormat.oneOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Every option that Ringfire knows. */
public final class Options {
  /** What the name of an option starts with, unless it is only for a reader or writer. */
  public static final String PREFIX = "spark.cassandra.";

  /** The longest TTL that Cassandra takes, in seconds. */
  public static final int LONGEST_TTL = 20 * 365 * 24 * 3600;

  private static final List<Option<?>> DECLARED = new ArrayList<>();

  // Connecting

  public static final Option<List<Endpoint>> HOST =
      declare(
              PREFIX + "connection.host",
              HOSTS,
              "Contact points: `host` or `host:port`, separated by commas. Write an IPv6 address with a port as `[::1]:9042`.")
          .byDefault("localhost");
  public static final Option<Integer> PORT =
      declare(
              PREFIX + "connection.port",
              between(1, 65535),
              "The port of contact points that name none.")
          .byDefault("9042")
          .formerly(PREFIX + "connection.native.port");
  public static final Option<String> LOCAL_DC =
      declare(
              PREFIX + "connection.localDC",
              TEXT,
              "The only data centre to use. Unset: that of the contact points.")
          .formerly(PREFIX + "connection.local_dc");
  public static final Option<String> USERNAME =
      declare(PREFIX + "auth.username", TEXT, "The role to log in as.");
  public static final Option<String> PASSWORD =
      declare(PREFIX + "auth.password", TEXT, "That role's password.");
  public static final Option<Integer> CONNECT_TIMEOUT =
      declare(PREFIX + "connection.timeoutMS", atLeast(1), "Milliseconds to wait for a connection.")
          .byDefault("5000")
          .formerly(PREFIX + "connection.timeout_ms");
  public static final Option<Integer> REQUEST_TIMEOUT =
      declare(
              PREFIX + "read.timeoutMS",
              atLeast(1),
              "Milliseconds to wait for the answer to any request, writes included.")
          .byDefault("120000")
          .formerly(PREFIX + "read.timeout_ms");
  public static final Option<Long> KEEP_ALIVE =
      declare(
              PREFIX + "connection.keepAliveMS",
              longAtLeast(0),
              "Milliseconds for which an unused session stays open.")
          .byDefault("3600000")
          .formerly(PREFIX + "connection.keep_alive_ms");
  public static final Option<Integer> RECONNECT_MIN =
      declare(
              PREFIX + "connection.reconnectionDelayMS.min",
              atLeast(1),
              "Milliseconds before the first attempt to reconnect to a node.")
          .byDefault("1000")
          .formerly(PREFIX + "connection.reconnection_delay_ms.min");
  public static final Option<Integer> RECONNECT_MAX =
      declare(
              PREFIX + "connection.reconnectionDelayMS.max",
              atLeast(1),
              "The longest pause between such attempts, in milliseconds.")
          .byDefault("60000")
          .formerly(PREFIX + "connection.reconnection_delay_ms.max");
  public static final Option<Integer> CONNECTIONS =
      declare(
              PREFIX + "connection.localConnectionsPerExecutor",
              atLeast(1),
              "Connections from each JVM to each node. Unset: one for every four cores.")
          .formerly(PREFIX + "connection.connections_per_executor_max");
  public static final Option<Compression> COMPRESSION =
      declare(
              PREFIX + "connection.compression",
              oneOf(Compression.class),
              "`none`, `lz4` or `snappy`. Snappy lowers the protocol to version 4, the last that has it.")
          .byDefault("none");
  public static final Option<Integer> QUIET_PERIOD =
      declare(
              PREFIX + "connection.quietPeriodBeforeCloseMS",
              atLeast(0),
              "Milliseconds without traffic that a closing session waits for.")
          .byDefault("0");
  public static final Option<Integer> CLOSE_TIMEOUT =
      declare(
              PREFIX + "connection.timeoutBeforeCloseMS",
              atLeast(0),
              "The longest that closing a session takes, in milliseconds.")
          .byDefault("15000");
  public static final Option<Boolean> RESOLVE_CONTACT_POINTS =
      declare(
              PREFIX + "connection.resolveContactPoints",
              FLAG,
              "`false` looks a contact point's name up again at each reconnection.")
          .byDefault("true");

  public static final Option<Boolean> TLS =
      declare(PREFIX + "connection.ssl.enabled", FLAG, "Encrypt connections with TLS.")
          .byDefault("false");
  public static final Option<Boolean> CHECK_HOST_NAME =
      declare(
              PREFIX + "connection.ssl.hostnameVerification",
              FLAG,
              "Refuse a node whose certificate does not name it. The DataStax connector behaves as `false`.")
          .byDefault("true");
  public static final Option<String> TRUST_STORE =
      declare(
          PREFIX + "connection.ssl.trustStore.path",
          TEXT,
          "The certificates to trust, as a path or the name of a file given to `--files`. Unset: the JVM's.");
  public static final Option<String> TRUST_STORE_PASSWORD =
      declare(PREFIX + "connection.ssl.trustStore.password", TEXT, "That store's password.");
  public static final Option<String> TRUST_STORE_TYPE =
      declare(
              PREFIX + "connection.ssl.trustStore.type",
              TEXT,
              "That store's type, such as `JKS`, `PKCS12` or `JCEKS`.")
          .byDefault("JKS");
  public static final Option<Boolean> CLIENT_AUTH =
      declare(
              PREFIX + "connection.ssl.clientAuth.enabled",
              FLAG,
              "Show the node a certificate from the key store.")
          .byDefault("false");
  public static final Option<String> KEY_STORE =
      declare(
          PREFIX + "connection.ssl.keyStore.path",
          TEXT,
          "The client's key and certificate, found as the trust store is.");
  public static final Option<String> KEY_STORE_PASSWORD =
      declare(
          PREFIX + "connection.ssl.keyStore.password",
          TEXT,
          "The password of that store and of its key.");
  public static final Option<String> KEY_STORE_TYPE =
      declare(PREFIX + "connection.ssl.keyStore.type", TEXT, "That store's type.").byDefault("JKS");
  public static final Option<String> TLS_PROTOCOL =
      declare(
              PREFIX + "connection.ssl.protocol",
              TEXT,
              "`TLS` for any version that the JVM allows, or just one, such as `TLSv1.3`.")
          .byDefault("TLS");
  public static final Option<List<String>> CIPHERS =
      declare(
          PREFIX + "connection.ssl.enabledAlgorithms",
          LIST,
          "Cipher suites, separated by commas. Unset: the JVM's.");
  public static final Option<String> CLOUD_BUNDLE =
      declare(
          PREFIX + "connection.config.cloud.path",
          TEXT,
          "A secure connect bundle, as a path, a URL or the name of a file given to `--files`. It displaces hosts, data centre and TLS.");
  public static final Option<String> PROFILE =
      declare(
          PREFIX + "connection.config.profile.path",
          TEXT,
          "A configuration file of the Java driver, found likewise. It displaces the connection and login options.");
  public static final Option<String> CONNECTION_FACTORY =
      declare(
          PREFIX + "connection.factory",
          TEXT,
          "A class that implements `io.ringfire.driver.CassandraConnectionFactory`.");
  public static final Option<String> AUTH_FACTORY =
      declare(
          PREFIX + "auth.conf.factory",
          TEXT,
          "A class that implements `io.ringfire.driver.AuthConfFactory`.");
  public static final Option<String> CUSTOM =
      declare(
          PREFIX + "connection.custom." + Option.ANY_NAME, TEXT, "A value for those two classes.");

  // Retrying
  public static final Option<Integer> RETRY_COUNT =
      declare(
              PREFIX + "query.retry.count",
              atLeast(-1),
              "The most retries of one request. -1 leaves it to the time.")
          .byDefault("60");
  public static final Option<Long> RETRY_TIME =
      declare(
              PREFIX + "query.retry.maxTimeMS",
              longAtLeast(0),
              "Milliseconds from a request's first attempt after which it is not retried.")
          .byDefault("300000");
  public static final Option<Integer> RETRY_STALL =
      declare(
          PREFIX + "query.retry.stallMS",
          atLeast(1),
          "Milliseconds without an answer after which a request that is safe to repeat also goes to another replica. Unset: four times the slowest recent answer, and at least 2000.");
  public static final Option<Boolean> ALLOW_REPEATS =
      declare(
              PREFIX + "output.allowRepeats",
              FLAG,
              "Retry counter updates, list appends and conditional writes whose outcome is unknown, and let Spark run their tasks again. They may then be applied twice.")
          .byDefault("false");

  // Limits for a whole job
  public static final Option<Double> JOB_READ_ROWS =
      declare(
          PREFIX + "input.job.rowsPerSec",
          RATE,
          "The most rows a second that all tasks of a read receive together.");
  public static final Option<Double> JOB_READ_THROUGHPUT =
      declare(PREFIX + "input.job.throughputMBPerSec", RATE, "The same in MiB a second.");
  public static final Option<Double> JOB_WRITE_ROWS =
      declare(
          PREFIX + "output.job.rowsPerSec",
          RATE,
          "The most rows a second that all tasks of a write send together.");
  public static final Option<Double> JOB_WRITE_THROUGHPUT =
      declare(
          PREFIX + "output.job.throughputMBPerSec", RATE, "The same in MiB of values a second.");
  public static final Option<Integer> TASKS_AT_ONCE =
      declare(
          PREFIX + "job.concurrentTasks",
          atLeast(1),
          "The tasks that can run at once, among which those limits are divided. Unset: as many as the application's executors have room for.");

  // Bad rows
  public static final Option<Long> BAD_ROWS_MOST =
      declare(
              PREFIX + "output.badRows.max",
              longAtLeast(0),
              "How many rows that cannot be written a write may record and leave out.")
          .byDefault("0");
  public static final Option<String> BAD_ROWS_PATH =
      declare(
          PREFIX + "output.badRows.path",
          TEXT,
          "The folder for those records, on any Hadoop file system.");

  // Reading

  public static final Option<Consistency> READ_CONSISTENCY =
      declare(
              PREFIX + "input.consistency.level",
              oneOf(EnumSet.complementOf(EnumSet.of(Consistency.ANY)), Map.of()),
              "The consistency level of reads.")
          .byDefault("LOCAL_ONE");
  public static final Option<Integer> SPLIT_SIZE =
      declare(
              PREFIX + "input.split.sizeInMB",
              atLeast(1),
              "MiB of estimated table data for each task.")
          .byDefault("512")
          .formerly(PREFIX + "input.split.size_in_mb");
  public static final Option<Integer> SPLIT_COUNT =
      declare(
          PREFIX + "input.split.count",
          between(1, 1_000_000),
          "The exact number of tasks of a scan. Unset: by size, at least twice Spark's parallelism and at most 100,000.");
  public static final Option<Integer> PAGE_ROWS =
      declare(
              PREFIX + "input.fetch.sizeInRows",
              atLeast(1),
              "The most rows in a page. Pages are otherwise sized from the width of the rows read so far.")
          .formerly(PREFIX + "input.fetch.size_in_rows", PREFIX + "input.page.row.size");
  public static final Option<Double> READ_THROUGHPUT =
      declare(
          PREFIX + "input.throughputMBPerSec", RATE, "The most MiB a second that one task reads.");
  public static final Option<DecimalMode> DECIMAL_AS =
      declare(
              PREFIX + "input.decimalAs",
              oneOf(DecimalMode.class),
              "How SQL reads `decimal`: `decimal` fails on a value that `decimal(38,18)` cannot hold, `rounded` rounds it half up, `string` keeps digits and scale.")
          .byDefault("decimal");
  public static final Option<VarintMode> VARINT_AS =
      declare(
              PREFIX + "input.varintAs",
              oneOf(VarintMode.class),
              "How SQL reads `varint`: `decimal` fails beyond 38 digits, `string` keeps them all.")
          .byDefault("decimal");
  public static final Option<TimestampMode> TIMESTAMP_AS =
      declare(
              PREFIX + "input.timestampAs",
              oneOf(TimestampMode.class),
              "How SQL reads `timestamp`: `timestamp` fails beyond about 292,000 years from 1970, `millis` gives the stored number.")
          .byDefault("timestamp");

  public static final Option<Integer> CONCURRENT_READS =
      declare(
              PREFIX + "concurrent.reads",
              atLeast(1),
              "The most partition lookups that a task has in flight. While this is unset, a join with a table of one row for each key has up to 256, which share requests.")
          .byDefault("64");
  public static final Option<Long> READS_PER_SECOND =
      declare(
              PREFIX + "input.readsPerSec",
              longAtLeast(1),
              "The most lookups a second that one task of a join sends.")
          .formerly(PREFIX + "input.reads_per_sec", PREFIX + "input.join.throughput_query_per_sec");
  public static final Option<Boolean> READ_METRICS =
      declare(PREFIX + "input.metrics", FLAG, "Whether reads add to Spark's metrics.")
          .byDefault("true");

  // Pushdown

  public static final Option<Long> IN_TO_LOOKUPS =
      declare(
              PREFIX + "sql.inClauseToJoinConversionThreshold",
              longAtLeast(0),
              "From so many combinations of `IN` values on the primary key, lookups are spread over tasks. 0 keeps them in one.")
          .byDefault("100")
          .formerly("spark.sql.dse.inClauseToJoinConversionThreshold");
  public static final Option<Long> IN_TO_SCAN =
      declare(
              PREFIX + "sql.inClauseToFullScanConversionThreshold",
              longAtLeast(0),
              "From so many combinations, `IN` on clustering columns stays in Spark, and so does `IN` on the partition key if it alone makes as many.")
          .byDefault("20000000")
          .formerly("spark.sql.dse.inClauseToFullScanConversionThreshold");
  public static final Option<Boolean> SERVER_FILTERING =
      declare(
              PREFIX + "sql.pushdown.allowFiltering",
              FLAG,
              "Let the server filter on columns that have no index.")
          .byDefault("false");
  public static final Option<List<String>> PUSHDOWN_RULES =
      declare(
          PREFIX + "sql.pushdown.additionalClasses",
          LIST,
          "Classes that implement `PushdownRule`, separated by commas.");

  // Writing

  public static final Option<Consistency> WRITE_CONSISTENCY =
      declare(
              PREFIX + "output.consistency.level",
              oneOf(EnumSet.range(Consistency.ANY, Consistency.EACH_QUORUM), Map.of()),
              "The consistency level of writes.")
          .byDefault("LOCAL_QUORUM");
  public static final Option<GroupingKey> GROUPING_KEY =
      declare(
              PREFIX + "output.batch.grouping.key",
              oneOf(
                  EnumSet.allOf(GroupingKey.class),
                  Map.of(
                      "any",
                      GroupingKey.NONE,
                      "all",
                      GroupingKey.NONE,
                      "replicaset",
                      GroupingKey.REPLICA_SET)),
              "What the rows of a batch share: `partition`, `replica_set` or `none`. While this is unset, small partitions with the same replicas also share a request.")
          .byDefault("partition")
          .formerly(PREFIX + "output.batch.level");
  public static final Option<OptionalInt> BATCH_ROWS =
      declare(
              PREFIX + "output.batch.size.rows",
              COUNT_OR_AUTO,
              "The most rows in a batch, or `auto`.")
          .byDefault("auto");
  public static final Option<Integer> BATCH_BYTES =
      declare(
          PREFIX + "output.batch.size.bytes",
          atLeast(1),
          "The most bytes of values in a batch. A larger row goes alone.");
  public static final Option<Integer> OPEN_BATCHES =
      declare(
              PREFIX + "output.batch.grouping.buffer.size",
              atLeast(1),
              "The most unfinished batches that a task holds.")
          .formerly(PREFIX + "output.batch.buffer.size");
  public static final Option<Integer> CONCURRENT_WRITES =
      declare(
          PREFIX + "output.concurrent.writes",
          atLeast(1),
          "The most requests that a task has in flight. Unset: 64. Back-pressure may allow fewer.");
  public static final Option<Double> WRITE_THROUGHPUT =
      declare(
              PREFIX + "output.throughputMBPerSec",
              RATE,
              "The most MiB of values a second that one task writes.")
          .formerly(PREFIX + "output.throughput_mb_per_sec");
  public static final Option<Integer> WRITE_TTL =
      declare(
              PREFIX + "output.ttl",
              between(0, LONGEST_TTL),
              "Seconds until written values expire. 0 leaves it to the table.")
          .byDefault("0");
  public static final Option<Long> WRITE_TIMESTAMP =
      declare(
              PREFIX + "output.timestamp",
              longAtLeast(0),
              "The write time, in microseconds since 1970. 0 takes the time at which a row is sent.")
          .byDefault("0");
  public static final Option<Boolean> IGNORE_NULLS =
      declare(
              PREFIX + "output.ignoreNulls",
              FLAG,
              "Leave a cell as it is when the value is null, or an empty collection that is not frozen.")
          .byDefault("false");
  public static final Option<Boolean> IF_NOT_EXISTS =
      declare(
              PREFIX + "output.ifNotExists",
              FLAG,
              "Write only rows that do not exist yet. The others are counted in a warning.")
          .byDefault("false");
  public static final Option<Boolean> ALLOW_ROUNDING =
      declare(
              PREFIX + "output.allowRounding",
              FLAG,
              "Let a `float` or `double` column round off digits that it cannot hold, and a `date` column drop a time of day.")
          .byDefault("false");
  public static final Option<Boolean> REHEARSE_OVERWRITE =
      declare(
              PREFIX + "output.rehearseOverwrite",
              FLAG,
              "Check every row of an overwrite before the table is truncated. This computes the input twice.")
          .byDefault("true");

  public static final Option<Boolean> WRITE_METRICS =
      declare(PREFIX + "output.metrics", FLAG, "Whether writes add to Spark's metrics.")
          .byDefault("true");

  // Options of a DataFrame reader or writer

  public static final Option<String> KEYSPACE =
      declare("keyspace", TEXT, "The keyspace, in exact case and without quotes.");
  public static final Option<String> TABLE =
      declare("table", TEXT, "The table, in exact case and without quotes.");
  public static final Option<String> CLUSTER =
      declare("cluster", TEXT, "The name under which scoped settings are looked up.")
          .byDefault("default");
  public static final Option<Boolean> PUSHDOWN =
      declare("pushdown", FLAG, "`false` keeps every filter, limit and aggregate in Spark.")
          .byDefault("true");
  public static final Option<Boolean> CONFIRM_TRUNCATE =
      declare(
              "confirm.truncate",
              FLAG,
              "Permits an overwrite, which truncates the table, and `REPLACE TABLE`, which drops it.")
          .byDefault("false");
  public static final Option<Integer> TTL =
      declare(
              "ttl",
              between(1, LONGEST_TTL),
              "Seconds until written values expire, or the input column that gives them. Overrides `"
                  + WRITE_TTL
                  + "`.")
          .orColumn();
  public static final Option<Long> WRITETIME =
      declare(
              "writetime",
              longAtLeast(1),
              "The write time in microseconds, or the input column that gives it. Overrides `"
                  + WRITE_TIMESTAMP
                  + "`.")
          .orColumn();
  public static final Option<String> READ_TTL =
      declare(
              "ttl." + Option.ANY_COLUMN,
              TEXT,
              "Also reads the TTL of a column, under the name given.")
          .forOneQuery();
  public static final Option<String> READ_WRITETIME =
      declare(
              "writetime." + Option.ANY_COLUMN,
              TEXT,
              "Also reads the write time of a column, under the name given.")
          .forOneQuery();
  public static final Option<Boolean> IGNORE_MISSING_STAMPS =
      declare(
              "ignoreMissingMetaColumns",
              FLAG,
              "Pass over those two options where the table has no such column.")
          .byDefault("false");
  public static final Option<String> COLLECTION =
      declare(
              "collection." + Option.ANY_COLUMN,
              ValueFormat.EDIT,
              "What a written value does to a stored collection: `append`, `prepend`, `remove` or `overwrite`.")
          .forOneQuery();
  public static final Option<DeleteScope> DELETE =
      declare(
              "delete",
              oneOf(DeleteScope.class),
              "Deletes the `rows`, `ranges` or `partitions` that the input's keys name, instead of writing.")
          .forOneQuery();
  public static final Option<List<String>> DELETE_COLUMNS =
      declare(
              "delete.columns",
              ValueFormat.NAMES,
              "Deletes these columns, separated by commas, of the rows that the input's keys name.")
          .forOneQuery();
  public static final Option<DirectJoinSetting> DIRECT_JOIN =
      declare(
              "directJoinSetting",
              oneOf(
                  EnumSet.allOf(DirectJoinSetting.class),
                  Map.of(
                      "alwayson",
                      DirectJoinSetting.ON,
                      "alwaysoff",
                      DirectJoinSetting.OFF,
                      "automatic",
                      DirectJoinSetting.AUTO)),
              "Whether a join on the partition key looks rows up: `on`, `off`, or `auto` for whichever costs less.")
          .byDefault("auto");
  public static final Option<Double> DIRECT_JOIN_RATIO =
      declare(
          "directJoinSizeRatio",
          ValueFormat.FACTOR,
          "If set, `auto` looks rows up when the table's size times this exceeds the size of the other side.");

  static {
    for (String name : List.of("partition_key", "clustering_key")) {
      refuse(
          name,
          TEXT,
          "It is a table property: give it in TBLPROPERTIES, or to writeTo(...).tableProperty.");
    }

    ignore(
        PREFIX + "connection.remoteConnectionsPerExecutor",
        atLeast(0),
        "Other data centres are never used.");

    ignore(PREFIX + "input.split.size", TEXT, "It counted partitions. Set `" + SPLIT_SIZE + "`.")
        .formerly(PREFIX + "input.size");
    String obsolete = "The DataStax connector no longer uses it either.";
    for (String name :
        List.of(
            "table.size.in.bytes",
            "sql.cluster",
            "connection.rpc.port",
            "query.retry.delay",
            "keyspace",
            "sql.keyspace",
            "dev.customFromDriver")) {
      ignore(PREFIX + name, TEXT, obsolete);
    }

    String dse = "It is for DataStax Enterprise.";
    ignore("spark.dse.continuousPagingEnabled", TEXT, dse)
        .formerly("spark.dse.continuous_paging_enabled");
    ignore("spark.sql.dse.search.enableOptimization", TEXT, dse)
        .formerly("spark.sql.dse.solr.enable_optimization");
    ignore("spark.sql.dse.search.autoRatio", TEXT, dse);
  }

  private Options() {}

  /** Every option, in the order of declaration. */
  public static List<Option<?>> all() {
    return Collections.unmodifiableList(DECLARED);
  }

  private static <T> Option<T> declare(String name, ValueFormat<T> format, String description) {
    return add(new Option<>(name, format, Option.Support.HONOURED, description));
  }

  private static <T> Option<T> ignore(String name, ValueFormat<T> format, String reason) {
    return add(new Option<>(name, format, Option.Support.IGNORED, reason));
  }

  private static <T> Option<T> refuse(String name, ValueFormat<T> format, String reason) {
    return add(new Option<>(name, format, Option.Support.REFUSED, reason));
  }

  private static <T> Option<T> add(Option<T> option) {
    DECLARED.add(option);
    return option;
  }
}
