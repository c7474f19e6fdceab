package io.ringfire.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.CqlSessionBuilder;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import io.ringfire.driver.CassandraConnectionFactory;
import io.ringfire.ports.ClusterProvider;
import io.ringfire.testkit.Cassandra;
import io.ringfire.testkit.CassandraExtension;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(CassandraExtension.class)
public class ConnectingExampleTest {
  public static class InKeyspace implements CassandraConnectionFactory {
    @Override
    public CqlSession createSession(CqlSessionBuilder builder, Map<String, String> custom) {
      return builder.withKeyspace(custom.get("keyspace")).build();
    }
  }

  @Test
  void theFactoryOpensTheSession(Cassandra cassandra) {
    Settings settings =
        Settings.of(cassandra.options())
            .with(Options.KEEP_ALIVE, 0)
            .with(Options.CONNECTION_FACTORY, InKeyspace.class.getName())
            .withOptions(Map.of("spark.cassandra.connection.custom.keyspace", "system"));

    try (CqlSession session = ClusterProvider.load().open(settings).session(CqlSession.class)) {
      assertThat(session.execute("SELECT key FROM local").one().getString(0)).isEqualTo("local");
    }
  }
}
