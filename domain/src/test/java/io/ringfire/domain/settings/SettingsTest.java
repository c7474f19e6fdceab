package io.ringfire.domain.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.error.InvalidInputException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @Test
  void hasTheDocumentedDefaults() {
    assertThat(Settings.DEFAULTS.get(Options.WRITE_CONSISTENCY))
        .isEqualTo(Consistency.LOCAL_QUORUM);
    assertThat(Settings.DEFAULTS.get(Options.READ_CONSISTENCY)).isEqualTo(Consistency.LOCAL_ONE);
    assertThat(Settings.DEFAULTS.get(Options.GROUPING_KEY)).isEqualTo(GroupingKey.PARTITION);
    for (Option<?> option : Options.all()) {
      assertThat(Settings.DEFAULTS.find(option).isPresent())
          .isEqualTo(option.defaultText().isPresent());
    }
  }

  @Test
  void takesOlderNamesAndValues() {
    Settings settings =
        Settings.of(
            Map.of(
                "spark.cassandra.output.batch.level",
                "replicaset",
                "spark.cassandra.read.timeout_ms",
                " 7000 "));
    assertThat(settings.get(Options.GROUPING_KEY)).isEqualTo(GroupingKey.REPLICA_SET);
    assertThat(settings.get(Options.REQUEST_TIMEOUT)).isEqualTo(7000);
  }

  @Test
  void theNarrowerScopeWinsAndThenTheCurrentName() {
    String current = "spark.cassandra.input.split.sizeInMB";
    String older = "spark.cassandra.input.split.size_in_mb";
    Settings both = Settings.of(Map.of(current, "1", older, "2"));
    assertThat(both.get(Options.SPLIT_SIZE)).isEqualTo(1);
    assertThat(both.withOptions(Map.of(older, "3")).get(Options.SPLIT_SIZE)).isEqualTo(3);
    assertThat(
            Settings.of(
                    Map.of(
                        "spark.cassandra.connection.port",
                        "1",
                        "spark.cassandra.connection.native.port",
                        "2"))
                .get(Options.PORT))
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"c1,ks,4", "c1,other,3", "c2,ks,2"})
  void scopesGoFromKeyspaceToClusterToDefault(String cluster, String keyspace, int size) {
    String key = Options.SPLIT_SIZE.name();
    Map<String, String> configuration =
        Map.of(key, "1", "default/" + key, "2", "c1/" + key, "3", "c1:ks/" + key, "4");
    assertThat(
            Settings.of(configuration)
                .withScopes(configuration, cluster, keyspace)
                .get(Options.SPLIT_SIZE))
        .isEqualTo(size);
  }

  @ParameterizedTest
  @CsvSource({
    "spark.cassandra.connection.hots, spark.cassandra.connection.host",
    "spark.casandra.connection.host, spark.cassandra.connection.host",
    "spark.cassandra.host, spark.cassandra.connection.host",
    "spark.cassandra.output.ignore_nulls, spark.cassandra.output.ignoreNulls",
    "spark.cassandra.read.timeout_sm, spark.cassandra.read.timeoutMS"
  })
  void refusesAMisspeltKeyWithASuggestion(String given, String meant) {
    assertThatThrownBy(() -> Settings.of(Map.of(given, "1")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("Unknown option " + given + ". Did you mean " + meant + "?");
  }

  @ParameterizedTest
  @CsvSource({
    "keyspce, keyspace",
    "confirm_truncate, confirm.truncate",
    "connection.host, spark.cassandra.connection.host"
  })
  void refusesAMisspeltReaderOption(String given, String meant) {
    assertThatThrownBy(() -> Settings.DEFAULTS.withOptions(Map.of(given, "true")))
        .hasMessageEndingWith("Did you mean " + meant + "?");
  }

  @Test
  void saysWhereAFactorysOwnOptionsGo() {
    assertThatThrownBy(() -> Settings.of(Map.of("spark.cassandra.kerberos.principal", "x")))
        .hasMessageContainingAll("kerberos.principal", "'spark.cassandra.connection.custom.'");
  }

  @Test
  void anOptionOfOneQueryWarnsInASession() {
    Map<String, String> session = Map.of("delete", "rows", "c/delete", "rows");
    Settings settings = Settings.of(session).withScopes(session, "c", "ks");
    assertThat(settings.isSet(Options.DELETE)).isFalse();
    assertThat(settings.warnings())
        .hasSize(2)
        .allMatch(warning -> warning.contains("delete has no effect on a session"));
  }

  @Test
  void passesOverTheEnginesOwnKeys() {
    assertThat(Settings.of(Map.of("spark.sql.catalog.c", "x", "spark.master", "local")))
        .isEqualTo(Settings.DEFAULTS);
  }

  @ParameterizedTest
  @CsvSource({
    "connection.port, 70000, a whole number from 1 to 65535",
    "output.ignoreNulls, yes, true or false",
    "output.batch.size.rows, 0, or auto",
    "output.consistency.level, SERIAL, local_quorum",
    "output.throughputMBPerSec, NaN, a number above 0",
    "connection.host, a:b, host:port"
  })
  void refusesABadValueAndSaysWhatIsValid(String name, String value, String remedy) {
    assertThatThrownBy(() -> Settings.of(Map.of(Options.PREFIX + name, value)))
        .hasMessageContainingAll(name, "'" + value + "'", remedy);
  }

  @Test
  void warnsOfWhatHasNoEffectAndRefusesWhatIsUnsafeToIgnore() {
    assertThat(
            Settings.of(Map.of("spark.cassandra.connection.rpc.port", "1"))
                .withOptions(Map.of("colour", "red"))
                .warnings())
        .hasSize(2)
        .allMatch(warning -> warning.contains("has no effect"));
    assertThat(Settings.of(Map.of("spark.cassandra.connection.ssl.enabled", "false")).warnings())
        .isEmpty();
    assertThatThrownBy(() -> Settings.of(Map.of("partition_key", "k")))
        .hasMessageContaining("It is a table property");
  }

  @Test
  void readsContactPoints() {
    Settings settings =
        Settings.DEFAULTS.with(Options.HOST, "a, b:1,::1,[::2]:2").with(Options.PORT, 7);
    assertThat(ConnectionSettings.from(settings).contactPoints())
        .map(point -> point.host() + " " + point.port().getAsInt())
        .containsExactly("a 7", "b 1", "::1 7", "::2 2");
  }

  @Test
  void keepsPasswordsOutOfText() {
    Settings settings =
        Settings.DEFAULTS.with(Options.USERNAME, "ann").with(Options.PASSWORD, "s3cret");
    assertThat(settings + " " + ConnectionSettings.from(settings))
        .contains("ann")
        .doesNotContain("s3cret");
    assertThatThrownBy(() -> settings.with(Options.HOST, "ann:s3cret@db"))
        .message()
        .contains("db")
        .doesNotContain("s3cret");
  }

  @Test
  void warnsOfHalfALogin() {
    Settings half = Settings.DEFAULTS.with(Options.USERNAME, "ann");
    assertThat(ConnectionSettings.from(half).credentials()).isEmpty();
    assertThat(half.warnings()).singleElement().asString().startsWith("Only one of");
  }
}
