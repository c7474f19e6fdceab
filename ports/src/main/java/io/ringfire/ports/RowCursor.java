package io.ringfire.ports;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a split. Columns are numbered as in the plan. The primitive and byte accessors are
 * for cells that are not null and of the type named, and neither box nor decode.
 */
public interface RowCursor extends AutoCloseable {

  /** Moves to the next row, waiting for the server if need be. */
  boolean next();

  /** Whether a cell is null. A collection that is not frozen is empty instead. */
  boolean isNull(int column);

  /** Whether a cell has no bytes. It is then null too, unless its type has such a value. */
  default boolean isEmpty(int column) {
    return false;
  }

  boolean getBoolean(int column);

  byte getByte(int column);

  short getShort(int column);

  int getInt(int column);

  /** A bigint or counter, a timestamp in milliseconds, or a time in nanoseconds. */
  long getLong(int column);

  float getFloat(int column);

  double getDouble(int column);

  /** A date as days since 1970. */
  int getEpochDay(int column);

  /** The UTF-8 of text, or the bytes of a blob. The array stays valid, and must not be changed. */
  byte[] getBytes(int column);

  /** The elements of a vector of floats, in an array of their own. */
  default float[] getFloats(int column) {
    List<?> elements = (List<?>) requireNonNull(getValue(column));
    float[] floats = new float[elements.size()];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (Float) elements.get(i);
    }
    return floats;
  }

  /** A cell of any type as its canonical value. */
  @Nullable Object getValue(int column);

  /**
   * For an error about a cell: the key of its row, or "" if that cannot be found. Where the plan
   * leaves out key columns, this asks the server.
   */
  String describeKey(int column);

  /** The size of the pages that have been read so far, as the server sent them. */
  default long bytesRead() {
    return 0;
  }

  /** Stops asking for pages. */
  @Override
  void close();
}
