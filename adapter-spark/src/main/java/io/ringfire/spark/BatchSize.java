package io.ringfire.spark;

import java.io.Serializable;

/** The ceiling on a batch: rows, bytes, or whatever Ringfire finds best. */
public sealed interface BatchSize extends Serializable {
  /** Ringfire chooses, within the server's limits. */
  record Automatic() implements BatchSize {}

  /** At most so many rows. */
  record RowsInBatch(int batchSize) implements BatchSize {}

  /** At most so many bytes of values. A larger row goes alone. */
  record BytesInBatch(int batchSize) implements BatchSize {}
}
