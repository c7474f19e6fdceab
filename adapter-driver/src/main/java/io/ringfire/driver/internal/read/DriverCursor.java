package io.ringfire.driver.internal.read;

import static io.ringfire.driver.internal.codec.Codec.PROTOCOL;
import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.cql.AsyncResultSet;
import com.datastax.oss.driver.api.core.type.codec.TypeCodecs;
import io.ringfire.domain.error.RingfireException;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.schema.NativeType;
import io.ringfire.domain.value.ValueText;
import io.ringfire.driver.internal.codec.Codec;
import io.ringfire.driver.internal.session.Pacing;
import io.ringfire.driver.internal.wire.Page;
import io.ringfire.ports.RowCursor;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads cells straight from the bytes that the driver received. */
final class DriverCursor implements RowCursor {
  private static final Logger LOG = LoggerFactory.getLogger(DriverCursor.class);

  private final ScanPlan plan;
  private final Supplier<@Nullable AsyncResultSet> pages;
  private final Runnable stop;
  private final Function<ScanPlan, RowCursor> reread;
  private final Pacing pacing;
  private final Codec[] codecs;

  /** For each column, whether a missing cell is an empty collection. */
  private final boolean[] neverNull;

  /** For each column, whether no bytes are a value. Other types allow that too, and mean null. */
  private final boolean[] mayBeEmpty;

  private Page rows = Page.empty();
  private long bytesRead;

  /** Takes {@code reread} to open the same split with other columns. */
  DriverCursor(
      ScanPlan plan,
      Pacing pacing,
      Supplier<@Nullable AsyncResultSet> pages,
      Runnable stop,
      Function<ScanPlan, RowCursor> reread) {
    this.plan = plan;
    this.pages = pages;
    this.stop = stop;
    this.reread = reread;
    this.pacing = pacing;
    this.codecs = Codec.of(plan.columns());
    this.neverNull = new boolean[codecs.length];
    this.mayBeEmpty = new boolean[codecs.length];
    for (int i = 0; i < codecs.length; i++) {
      CqlType type = plan.columns().get(i).type();
      neverNull[i] = type.isCollection() && type.isMultiCell();
      mayBeEmpty[i] =
          type == NativeType.TEXT
              || type == NativeType.ASCII
              || type == NativeType.BLOB
              || type instanceof CqlType.Custom;
    }
  }

  @Override
  public boolean next() {
    while (!rows.next()) {
      AsyncResultSet answer = pages.get();
      if (answer == null) {
        return false;
      }
      show(Page.of(answer), answer.getExecutionInfo().getResponseSizeInBytes());
    }
    return true;
  }

  @Override
  public boolean isNull(int column) {
    int length = rows.length(column);
    return length <= 0 && !neverNull[column] && (length < 0 || !mayBeEmpty[column]);
  }

  @Override
  public boolean isEmpty(int column) {
    return rows.length(column) == 0;
  }

  @Override
  public boolean getBoolean(int column) {
    return TypeCodecs.BOOLEAN.decodePrimitive(cell(column), PROTOCOL);
  }

  @Override
  public byte getByte(int column) {
    return TypeCodecs.TINYINT.decodePrimitive(cell(column), PROTOCOL);
  }

  @Override
  public short getShort(int column) {
    return TypeCodecs.SMALLINT.decodePrimitive(cell(column), PROTOCOL);
  }

  @Override
  public int getInt(int column) {
    return rows.length(column) == Integer.BYTES
        ? rows.getInt(column)
        : TypeCodecs.INT.decodePrimitive(cell(column), PROTOCOL);
  }

  @Override
  public long getLong(int column) {
    return rows.length(column) == Long.BYTES
        ? rows.getLong(column)
        : TypeCodecs.BIGINT.decodePrimitive(cell(column), PROTOCOL);
  }

  @Override
  public float getFloat(int column) {
    return Float.intBitsToFloat(getInt(column));
  }

  @Override
  public double getDouble(int column) {
    return Double.longBitsToDouble(getLong(column));
  }

  /** A date is stored without a sign, with 1970 in the middle of the range. */
  @Override
  public int getEpochDay(int column) {
    return getInt(column) ^ Integer.MIN_VALUE;
  }

  @Override
  public byte[] getBytes(int column) {
    return rows.copy(column);
  }

  @Override
  public float[] getFloats(int column) {
    FloatBuffer elements = requireNonNull(cell(column)).asFloatBuffer();
    float[] floats = new float[elements.remaining()];
    elements.get(floats);
    return floats;
  }

  @Override
  public @Nullable Object getValue(int column) {
    ByteBuffer cell = cell(column);
    if (cell == null && neverNull[column]) {
      return codecs[column].decode(ByteBuffer.allocate(0));
    }
    return isNull(column) ? null : codecs[column].decode(cell);
  }

  @Override
  public String describeKey(int column) {
    List<Column> key = plan.distinct() ? plan.table().partitionKey() : plan.table().primaryKey();
    if (plan.columns().containsAll(key)) {
      List<@Nullable Object> values = new ArrayList<>();
      key.forEach(part -> values.add(getValue(plan.columns().indexOf(part))));
      return ValueText.key(key, values);
    }
    // Rows before this one were read without an error, so the first with this value is this one.
    List<Column> wider =
        Stream.concat(Stream.of(plan.columns().get(column)), key.stream()).distinct().toList();
    Object value = getValue(column);
    try (RowCursor again = reread.apply(plan.withColumns(wider))) {
      while (again.next()) {
        if (Objects.equals(again.getValue(0), value)) {
          return again.describeKey(0);
        }
      }
    } catch (RingfireException e) {
      LOG.debug("Cannot find the key of a row of {}", plan.table().name(), e);
    }
    return "";
  }

  @Override
  public long bytesRead() {
    return bytesRead;
  }

  @Override
  public void close() {
    stop.run();
  }

  /** Goes on with other rows, for which so many more bytes have been received. */
  void show(Page others, int bytes) {
    bytesRead += bytes;
    pacing.received(others.remaining(), bytes);
    rows = others;
  }

  /** Drops the rows that have not been read. */
  void clear() {
    rows = Page.empty();
  }

  @Nullable ByteBuffer cell(int column) {
    return rows.cell(column);
  }
}
