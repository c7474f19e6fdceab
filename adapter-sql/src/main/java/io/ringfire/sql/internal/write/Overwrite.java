package io.ringfire.sql.internal.write;

import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import io.ringfire.ports.Schema;

/** What a write does first with the rows that its table has. */
public enum Overwrite {
  NONE,
  TRUNCATE,
  /** Drops the table, and creates it with the write's definition. */
  REPLACE;

  public void requireConfirmed(Table table, Settings settings) {
    if (this != NONE && !settings.get(Options.CONFIRM_TRUNCATE)) {
      throw new UnsupportedOperationException(
          (this == TRUNCATE ? "Overwriting %s truncates it" : "Replacing %s drops it")
                  .formatted(table.name())
              + ", which deletes every row. To go ahead set %s=true, or else append."
                  .formatted(Options.CONFIRM_TRUNCATE));
    }
  }

  public void clear(Schema schema, Table table) {
    if (this == TRUNCATE) {
      schema.truncate(table.name());
    } else if (this == REPLACE) {
      schema.checkTable(table);
      schema.dropTable(table.name());
      schema.createTable(table);
    }
  }
}
