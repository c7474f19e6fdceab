package io.ringfire.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.AnalysisException;
import org.junit.jupiter.api.Test;

class CatalogTest extends SparkTestCase {

  @Test
  void createsListsAndDropsKeyspaces() {
    String name = keyspace.name() + "_more";
    assertThatThrownBy(() -> sql("CREATE DATABASE c." + name))
        .hasMessageContaining("class='SimpleStrategy'");
    sql(
        "CREATE DATABASE c."
            + name
            + " WITH DBPROPERTIES (class='simplestrategy', replication_factor='1', durable_writes='false')");
    sql(
        "CREATE DATABASE IF NOT EXISTS c."
            + name
            + " WITH DBPROPERTIES (class='SimpleStrategy', replication_factor='2')");
    assertThat(
            stored(
                "SELECT durable_writes, replication FROM system_schema.keyspaces WHERE keyspace_name = '"
                    + name
                    + "'"))
        .containsExactly(
            "false,{'class':'org.apache.cassandra.locator.SimpleStrategy','replication_factor':'1'}");
    assertThat(rows("SHOW NAMESPACES IN c")).contains("[" + name + "]", "[system]");

    sql("USE c." + name);
    sql("CREATE TABLE t (k INT) PARTITIONED BY (k)");
    assertThat(rows("SHOW TABLES")).containsExactly("[" + name + ",t,false]");
    assertThatThrownBy(() -> sql("DROP DATABASE c." + name)).hasMessageContaining("CASCADE");
    sql("DROP DATABASE c." + name + " CASCADE");
    assertThat(rows("SHOW NAMESPACES IN c")).doesNotContain("[" + name + "]");
  }

  @Test
  void createsATableWithItsKeyOrderAndOptions() {
    sql(
        "CREATE TABLE $ks.t (v VARCHAR(9), y DATE, x DECIMAL(5, 2), b INT, a BIGINT, m MAP<STRING, ARRAY<BINARY>>) USING cassandra"
            + " PARTITIONED BY (b, a) COMMENT 'mine' TBLPROPERTIES (clustering_key = 'x.asc, y.DESC', default_time_to_live = '60')");
    assertThat(
            keyspace
                .execute("DESCRIBE TABLE $ks.t")
                .get(0)
                .getString("create_statement")
                .replaceAll("\\s+", " "))
        .contains(
            "( b int, a bigint, x decimal, y date, v text, m map<text, frozen<list<blob>>>, PRIMARY KEY ((b, a), x, y) )",
            "CLUSTERING ORDER BY (x ASC, y DESC)",
            "comment = 'mine'",
            "default_time_to_live = 60");
    assertThat(rows("SHOW TBLPROPERTIES $ks.t"))
        .contains("[clustering_key,[x.ASC,y.DESC]]", "[default_time_to_live,60]");
    sql("CREATE TABLE IF NOT EXISTS $ks.t (k INT) TBLPROPERTIES (partition_key = 'k')");
    assertThatThrownBy(() -> sql("CREATE TABLE $ks.t (k INT) PARTITIONED BY (k)"))
        .hasMessageContaining("already exists");
    sql("DROP TABLE $ks.t");
    sql("DROP TABLE IF EXISTS $ks.t");
    assertThat(rows("SHOW TABLES IN $ks")).isEmpty();
  }

  @Test
  void createTableAsSelectTakesNestedValues() {
    sql(
        "CREATE TABLE $ks.t TBLPROPERTIES (partition_key = 'id') AS SELECT named_struct('n', id, 'in', array(named_struct('s', 'x'))) AS v, id FROM range(1)");
    assertThat(stored("SELECT id, v.n, v.\"in\" FROM $ks.t")).containsExactly("0,0,[{s:'x'}]");
    spark.range(3).write().partitionBy("id").saveAsTable("c." + keyspace.name() + ".u");
    assertThat(stored("SELECT id FROM $ks.u")).containsExactlyInAnyOrder("0", "1", "2");
  }

  @Test
  void aFailedCreateTableAsSelectLeavesNoTable() {
    assertThatThrownBy(
            () ->
                sql(
                    "CREATE TABLE $ks.t PARTITIONED BY (k) AS SELECT nullif(id, 1) AS k FROM range(3)"))
        .hasMessageContainingAll("column 'k'", "primary key");
    assertThat(rows("SHOW TABLES IN $ks")).isEmpty();
  }

  @Test
  void aKeyGivenAsAWriterOptionIsRefusedRatherThanLeftOut() {
    assertThatThrownBy(
            () ->
                sql("SELECT 1 AS k, 2 AS c")
                    .write()
                    .partitionBy("k")
                    .option("clustering_key", "c")
                    .saveAsTable("c." + keyspace.name() + ".t"))
        .hasMessageContaining("It is a table property");
    assertThat(rows("SHOW TABLES IN $ks")).isEmpty();
  }

  @Test
  void aDefinitionThatCannotWorkSaysWhy() {
    Map.of(
            "(k INT)", "PARTITIONED BY (column)",
            "(k INT) PARTITIONED BY (bucket(4, k))", "Name plain columns",
            "(k INT, seen INT) PARTITIONED BY (k) TBLPROPERTIES (clustering_key = 'sen')",
                "Did you mean 'seen'?",
            "(k INT) PARTITIONED BY (k) TBLPROPERTIES (gc_grace_second = '1')",
                "Did you mean 'gc_grace_seconds'?",
            "(k INT) PARTITIONED BY (k) TBLPROPERTIES (gc_grace_seconds = '1; DROP')",
                "gc_grace_seconds",
            "(k INT) USING orc PARTITIONED BY (k)", "cannot hold the format orc",
            "PARTITIONED BY (k) AS SELECT 1 AS k, null AS v", "column 'v' has no type")
        .forEach(
            (definition, problem) ->
                assertThatThrownBy(() -> sql("CREATE TABLE $ks.t " + definition))
                    .hasMessageContainingAll(keyspace.name() + ".t", problem));
  }

  @Test
  void aMissingNameIsAnAnalysisErrorWithASuggestion() {
    cql("CREATE TABLE $ks.events (k int PRIMARY KEY)");
    for (String statement :
        List.of(
            "SELECT * FROM $ks.Events",
            "INSERT INTO $ks.evnts VALUES (1)",
            "SELECT (SELECT max(k) FROM $ks.event)")) {
      assertThatThrownBy(() -> sql(statement))
          .isInstanceOf(AnalysisException.class)
          .hasMessageContaining("Did you mean 'events'?");
    }
    for (String statement :
        List.of(
            "SELECT * FROM $ksx.events",
            "SHOW TABLES IN $ksx",
            "CREATE TABLE $ksx.t (k INT) PARTITIONED BY (k)")) {
      assertThatThrownBy(() -> sql(statement))
          .isInstanceOf(AnalysisException.class)
          .hasMessageContaining("Did you mean '" + keyspace.name() + "'?");
    }
    assertThat(spark.catalog().tableExists("c." + keyspace.name() + ".event")).isFalse();
  }

  @Test
  void aCatalogHasOptionsOfItsOwn() {
    cql("CREATE TABLE $ks.t (k varint PRIMARY KEY)");
    spark.conf().set("spark.sql.catalog.own", CassandraCatalog.class.getName());
    spark.conf().set("spark.sql.catalog.own.spark.cassandra.input.varintAs", "string");
    assertThat(spark.table("own." + keyspace.name() + ".t").schema().catalogString())
        .isEqualTo("struct<k:string>");
    assertThat(sql("SELECT * FROM $ks.t").schema().catalogString())
        .isEqualTo("struct<k:decimal(38,0)>");
  }

  @Test
  void altersKeyspacesAndTables() {
    String replication =
        "SELECT durable_writes, replication['replication_factor'] FROM system_schema.keyspaces WHERE keyspace_name = '$ks'";
    sql("ALTER NAMESPACE $ks SET DBPROPERTIES (replication_factor = '2')");
    sql("ALTER NAMESPACE $ks SET DBPROPERTIES (durable_writes = 'false')");
    assertThat(stored(replication)).containsExactly("false,'2'");
    sql(
        "ALTER NAMESPACE $ks SET DBPROPERTIES (class = 'networktopologystrategy', replication_factor = '2')");
    sql("ALTER NAMESPACE $ks SET DBPROPERTIES (replication_factor = '1')");
    assertThat(
            stored("SELECT replication FROM system_schema.keyspaces WHERE keyspace_name = '$ks'")
                .get(0))
        .contains("NetworkTopologyStrategy", ":'1'")
        .doesNotContain(":'2'");

    cql("CREATE TABLE $ks.t (k int, c int, old text, PRIMARY KEY (k, c))");
    sql("ALTER TABLE $ks.t ADD COLUMNS (Size INT, at STRUCT<x: INT>)");
    sql("ALTER TABLE $ks.t DROP COLUMN old");
    sql("ALTER TABLE $ks.t DROP COLUMN IF EXISTS old");
    sql(
        "ALTER TABLE $ks.t SET TBLPROPERTIES (default_time_to_live = '60', comment = 'a;b', 'cql_type.id' = 'uuid', static_columns = 'id')");
    sql(
        "INSERT INTO $ks.t VALUES (1, 2, 3, named_struct('x', 4), '00000000-0000-4000-8000-000000000001')");
    assertThat(stored("SELECT * FROM $ks.t"))
        .containsExactly("1,2,00000000-0000-4000-8000-000000000001,3,{x:4}");
    assertThat(rows("SHOW TBLPROPERTIES $ks.t"))
        .contains("[default_time_to_live,60]", "[cql_type.id,uuid]", "[static_columns,id]");

    assertRefused("ALTER TABLE $ks.t DROP COLUMN c", "'c' is in the primary key");
    assertRefused("ALTER TABLE $ks.t RENAME COLUMN Size TO n", "'Size' cannot be renamed");
    assertRefused("ALTER TABLE $ks.t ALTER COLUMN Size TYPE BIGINT", "another type");
    assertRefused("ALTER TABLE $ks.t ADD COLUMN at.y INT", "ALTER TYPE");
    assertRefused(
        "ALTER TABLE $ks.t UNSET TBLPROPERTIES ('default_time_to_live')", "Set it to its default");
    assertRefused("ALTER TABLE $ks.t SET TBLPROPERTIES (clustering_key = 'c.desc')", "is fixed");
    assertRefused(
        "ALTER TABLE $ks.t SET TBLPROPERTIES ('cql_type.id' = 'text')", "cannot become text");
    assertRefused("ALTER TABLE $ks.t SET TBLPROPERTIES (static_columns = 'Size')", "'Size'");
    assertRefused(
        "ALTER TABLE $ks.t SET TBLPROPERTIES (default_time_to_live = '5', gc_grace_second = '1')",
        "gc_grace_seconds");
    assertThat(rows("SHOW TBLPROPERTIES $ks.t")).contains("[default_time_to_live,60]");
  }

  @Test
  void aKeyMayNameItsColumnsInAnyCase() {
    sql(
        "CREATE TABLE $ks.loud (K INT, C INT, V INT) TBLPROPERTIES (partition_key = 'k', clustering_key = 'c.desc')");
    sql("INSERT INTO $ks.loud VALUES (1, 1, 1), (1, 2, 2)");

    assertThat(stored("SELECT \"V\" FROM $ks.loud WHERE \"K\" = 1 LIMIT 1")).containsExactly("2");
  }

  @Test
  void propertiesGiveColumnsTheirExactTypes() {
    cql("CREATE TYPE $ks.point (x int)");
    sql(
        """
        CREATE TABLE $ks.t (id STRING, at TIMESTAMP_NTZ, tags ARRAY<STRING>, near ARRAY<FLOAT>, p STRUCT<x: INT>, owner STRING, deep MAP<INT, ARRAY<INT>>)
        PARTITIONED BY (id) TBLPROPERTIES (clustering_key = 'at', static_columns = 'owner', 'cql_type.id' = 'UUID',
          'cql_type.tags' = 'set<text>', 'cql_type.near' = 'vector<float, 2>', 'cql_type.p' = 'point')""");
    sql(
        "CREATE TABLE $ks.hits PARTITIONED BY (k) TBLPROPERTIES ('cql_type.n' = 'counter') AS SELECT 1 AS k, 5L AS n");
    assertThat(
            stored(
                "SELECT column_name, kind, type FROM system_schema.columns WHERE keyspace_name = '$ks'"))
        .containsExactlyInAnyOrder(
            "'id','partition_key','uuid'",
            "'at','clustering','timestamp'",
            "'tags','regular','set<text>'",
            "'near','regular','vector<float, 2>'",
            "'p','regular','point'",
            "'owner','static','text'",
            "'deep','regular','map<int, frozen<list<int>>>'",
            "'k','partition_key','int'",
            "'n','regular','counter'");
    assertThat(stored("SELECT * FROM $ks.hits")).containsExactly("1,5");

    String create = "CREATE TABLE $ks.bad (k INT, v INT) PARTITIONED BY (k) TBLPROPERTIES ";
    assertRefused(create + "('cql_type.v' = 'uid')", "cql_type.v", "uuid");
    assertRefused(create + "('cql_type.w' = 'int')", "'w', which is not a column");
    assertRefused(create + "('cql_type.v' = 'set<int>')", "column 'v' is int in Spark");
    assertRefused(create + "(static_columns = 'k')", "cannot be static");
  }

  @Test
  void findsWhatAnotherClientCreatedAMomentAgo() {
    assertThat(rows("SHOW TABLES IN $ks")).isEmpty();
    cql(
        "CREATE TABLE $ks.t (k int PRIMARY KEY, v text)",
        "INSERT INTO $ks.t (k, v) VALUES (1, 'a')");
    assertThat(rows("SELECT * FROM $ks.t")).containsExactly("[1,a]");
  }
}
