package io.ringfire.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.domain.batching.BatchGrouper;
import io.ringfire.domain.batching.BatchRules;
import io.ringfire.domain.pushdown.Decision;
import io.ringfire.domain.pushdown.Filter;
import io.ringfire.domain.pushdown.Pushdown;
import io.ringfire.domain.schema.NativeType;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DomainExampleTest {
  @Test
  void decidesWithoutACluster() {
    Table table =
        Table.builder("shop", "orders")
            .partitionKey("region", NativeType.TEXT)
            .partitionKey("customer", NativeType.BIGINT)
            .clustering("id", NativeType.INT)
            .build();

    Decision decision =
        Pushdown.decide(table, List.of(Filter.equal("region", "eu"), Filter.less("id", 9.5)));

    assertThat(decision.verdicts().get(0).reason())
        .isEqualTo("partition key column `customer` is not restricted");
    assertThat(decision.selection().restrictions()).hasToString("[id <= 9]");
  }

  @Test
  void groupsWithoutACluster() {
    List<List<String>> sent = new ArrayList<>();
    BatchGrouper<String, String> grouper =
        new BatchGrouper<>(
            BatchRules.from(Settings.DEFAULTS.with(Options.GROUPING_KEY, "partition")),
            partition -> "the same replicas",
            batch -> sent.add(batch.rows()));

    grouper.add("ann", "first", 10, 50);
    grouper.add("bob", "second", 10, 50);
    grouper.add("ann", "third", 10, 50);
    grouper.flush();

    assertThat(sent).containsExactly(List.of("first", "third"), List.of("second"));
  }
}
