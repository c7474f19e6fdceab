package io.ringfire.ports;

import io.ringfire.domain.write.WriteTotals;
import org.jspecify.annotations.Nullable;

/**
 * Takes one task's rows. For each row, set every input of the plan in order, then call {@link
 * #endRow()}.
 *
 * <p>Choose the setter by the type of the value. Where that is the column's own type, nothing is
 * boxed; otherwise the plan's converter runs, and an error names the table, column and key.
 */
public interface RowSink extends AutoCloseable {

  void setBoolean(int column, boolean value);

  /** Sets a whole number of up to 32 bits. */
  void setInt(int column, int value);

  void setLong(int column, long value);

  void setFloat(int column, float value);

  void setDouble(int column, double value);

  /** Sets a point in time, given in microseconds since 1970. */
  void setEpochMicros(int column, long micros);

  /** Sets a date, given in days since 1970. */
  void setEpochDay(int column, int days);

  /** Sets text. The array must not change until the row has ended. */
  void setUtf8(int column, byte[] text);

  /** Sets any value that the column's converter takes, null, or {@code Unset.CELL}. */
  void setValue(int column, @Nullable Object value);

  /** For an error about a value of the current row: as much of its key as has been set. */
  String describeKey(int column);

  /** Queues the row. It waits while the window is full, and throws once any request has failed. */
  void endRow();

  /** Sends what is queued, and waits until the server has acknowledged every row. */
  void finish();

  /** What has been sent, once {@link #finish()} has returned. */
  default WriteTotals totals() {
    return WriteTotals.NONE;
  }

  /** Without {@link #finish()}, drops what is queued and gives up on requests in flight. */
  @Override
  void close();
}
