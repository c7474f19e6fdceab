package io.ringfire.domain.schema.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.schema.Keyspace;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class KeyspaceDefinitionTest {
  private static final String BY_CENTRE = "NetworkTopologyStrategy";
  private static final Keyspace KEYSPACE =
      new Keyspace(
          "ks",
          Map.of("class", "org.apache.cassandra.locator." + BY_CENTRE, "east", "1", "west", "2"),
          false,
          List.of(),
          List.of());

  @Test
  void aFactorReachesEveryDataCentre() {
    assertThat(KeyspaceDefinition.altered(KEYSPACE, Map.of("replication_factor", "3")))
        .isEqualTo(
            new KeyspaceDefinition(
                "ks", Map.of("class", BY_CENTRE, "east", "3", "west", "3"), false));
  }

  @Test
  void anotherClassKeepsOnlyDurableWrites() {
    Map<String, String> simple = Map.of("class", "SimpleStrategy", "replication_factor", "1");
    assertThat(KeyspaceDefinition.altered(KEYSPACE, simple))
        .isEqualTo(new KeyspaceDefinition("ks", simple, false));
  }

  @Test
  void aMisspeltClassIsNamed() {
    assertThatThrownBy(() -> KeyspaceDefinition.of("ks", Map.of("class", "SimpelStrategy")))
        .hasMessageContainingAll("keyspace ks", "'SimpelStrategy'", "SimpleStrategy");
  }
}
