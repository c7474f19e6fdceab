package io.ringfire.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.settings.Options;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class ConfOptionsTest {
  @Test
  void anOptionOfDataFramesIsRefused() {
    assertThatThrownBy(() -> new WriteConf().withOption(Options.DELETE, "rows"))
        .hasMessageContainingAll("Option delete", "deleteFromCassandra");
  }

  @Test
  void anOptionOfTheConnectionWarns() {
    CassandraConnector connector = CassandraConnector.apply(new SparkConf(false));

    assertThat(
            connector
                .serving(
                    new ReadConf()
                        .withOption(Options.REQUEST_TIMEOUT, 5)
                        .withOption(Options.PORT, 1)
                        .withOption(Options.PAGE_ROWS, 9)
                        .settings)
                .warnings())
        .hasSize(2)
        .allMatch(warning -> warning.contains("Set it on the CassandraConnectorConf"));
  }

  @Test
  void aProfileAloneDoesNotWarnOfTheTimeout() {
    CassandraConnector connector =
        CassandraConnector.apply(new SparkConf(false).set(Options.PROFILE.name(), "driver.conf"));

    assertThat(connector.serving(new ReadConf().settings).warnings()).isEmpty();
  }

  @Test
  void theLastTtlCountsEvenIfItIsTheDefault() {
    WriteConf expiring = new WriteConf().withTTL(TTLOption.constant(60));

    assertThat(expiring.withOption(Options.WRITE_TTL, 0).ttl()).isEqualTo(new WriteConf().ttl());
    assertThat(expiring.withOption(Options.JOB_WRITE_ROWS, 5).ttl()).isEqualTo(expiring.ttl());
  }
}
