package io.ringfire.domain.settings;

/** Whether a join on the partition key looks rows up instead of scanning the table. */
public enum DirectJoinSetting {
  ON,
  OFF,
  /** Whichever costs less. */
  AUTO
}
