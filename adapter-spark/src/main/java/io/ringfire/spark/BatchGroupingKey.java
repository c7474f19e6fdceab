package io.ringfire.spark;

/** What the rows of one batch have in common. */
public enum BatchGroupingKey {
  /** Nothing: rows are batched in the order in which they come. */
  NONE,
  /** Their partitions live on the same nodes. */
  REPLICA_SET,
  /** Their partition. */
  PARTITION
}
