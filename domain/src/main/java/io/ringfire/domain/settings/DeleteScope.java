package io.ringfire.domain.settings;

/** What each row of a DataFrame deletes. */
public enum DeleteScope {
  /** The row with its primary key. */
  ROWS,
  /** All rows with its partition key and with the clustering columns that it has. */
  RANGES,
  /** Its whole partition. */
  PARTITIONS
}
