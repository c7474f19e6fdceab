package io.ringfire.sql.internal.scope;

import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Option;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import io.ringfire.sql.internal.catalyst.Plans;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/**
 * A table as a query found it.
 *
 * @param settingsAtLoad fix the cluster and the Spark types of the columns, whatever the session is
 *     set to later
 */
public record LoadedTable(Scope scope, Table definition, Settings settingsAtLoad) {

  /** A Spark table that stands for a Cassandra table. */
  public interface Holder {
    LoadedTable loaded();
  }

  /** The settings for one read or write, which has options of its own. */
  public Settings settings(Map<String, String> options) {
    Settings settings =
        scope
            .settings(definition.name().keyspace())
            .withConnectionOf(settingsAtLoad)
            .withOptions(options);
    for (Option<?> option : List.of(Options.READ_METRICS, Options.WRITE_METRICS)) {
      settings =
          settings.isSet(option)
              ? settings.withWarning("Option " + option + " has no effect on DataFrames.")
              : settings;
    }
    return settings;
  }

  public ZoneId zone() {
    return Plans.zoneOf(scope.session());
  }
}
