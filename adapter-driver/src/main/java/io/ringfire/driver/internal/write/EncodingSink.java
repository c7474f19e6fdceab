package io.ringfire.driver.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.schema.NativeType;
import io.ringfire.domain.value.Converter;
import io.ringfire.domain.value.EpochMicros;
import io.ringfire.domain.value.Pairings;
import io.ringfire.domain.value.UnfitValueException;
import io.ringfire.domain.value.Unset;
import io.ringfire.domain.value.Utf8;
import io.ringfire.domain.write.CollectionEdit;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.domain.write.WriteTotals;
import io.ringfire.driver.internal.codec.Codec;
import io.ringfire.ports.RowSink;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Encodes each value for its column, and passes on the rows that pass {@link RowChecks}. */
final class EncodingSink implements RowSink {

  private final Destination destination;
  private final CqlType[] types;
  private final Converter[] converters;
  private final Codec[] codecs;
  private final @Nullable ByteBuffer[] cells;

  /** For each column, the buffer that its numbers take turns in. */
  private final ByteBuffer[] numbers;

  private final RowChecks checks;
  private final int keyColumns;

  private final boolean[] nullIsUnset;

  /**
   * What leaves each cell as it is. The server fails on an unset append to a list, and passes over
   * a null edit.
   */
  private final @Nullable ByteBuffer[] untouched;

  private WriteTotals totals = WriteTotals.NONE;

  EncodingSink(WritePlan plan, Destination destination) {
    this.destination = destination;
    List<Column> inputs = plan.inputs();
    this.types = inputs.stream().map(Column::type).toArray(CqlType[]::new);
    // No setter takes a short cut past the checks of a TTL or a write time.
    Arrays.fill(types, plan.columns().size(), types.length, Pairings.ONLY_NULLS);
    this.converters = plan.inputConverters().toArray(Converter[]::new);
    this.codecs = Codec.of(inputs);
    this.cells = new ByteBuffer[types.length];
    this.numbers = new ByteBuffer[types.length];
    Arrays.setAll(numbers, i -> ByteBuffer.allocate(Long.BYTES));
    this.checks = new RowChecks(plan, codecs, cells);
    this.keyColumns = (int) plan.columns().stream().filter(Column::isKey).count();
    this.nullIsUnset = new boolean[types.length];
    this.untouched = new ByteBuffer[types.length];
    for (int i = 0; i < types.length; i++) {
      nullIsUnset[i] = plan.leavesNullUnset(i);
      untouched[i] =
          plan.editOf(inputs.get(i)) == CollectionEdit.OVERWRITE ? PackedRows.UNSET : null;
    }
  }

  @Override
  public void setBoolean(int column, boolean value) {
    if (types[column] == NativeType.BOOLEAN) {
      setBits(column, value ? 1 : 0, 1);
    } else {
      setValue(column, value);
    }
  }

  @Override
  public void setInt(int column, int value) {
    if (!setWhole(column, value)) {
      setValue(column, value);
    }
  }

  @Override
  public void setLong(int column, long value) {
    if (!setWhole(column, value)) {
      setValue(column, value);
    }
  }

  /** Whether the column is of a whole-number type that holds the value, which is then set. */
  private boolean setWhole(int column, long value) {
    CqlType type = types[column];
    if (type == NativeType.BIGINT || type == NativeType.COUNTER) {
      setBits(column, value, Long.BYTES);
    } else if (type == NativeType.INT && value == (int) value) {
      setBits(column, value, Integer.BYTES);
    } else if (type == NativeType.SMALLINT && value == (short) value) {
      setBits(column, value, Short.BYTES);
    } else if (type == NativeType.TINYINT && value == (byte) value) {
      setBits(column, value, 1);
    } else {
      return false;
    }
    return true;
  }

  /** Sets a cell to the lowest bytes of a number. */
  private void setBits(int column, long bits, int bytes) {
    cells[column] =
        numbers[column].clear().putLong(0, bits << (Long.SIZE - bytes * Byte.SIZE)).limit(bytes);
  }

  @Override
  public void setFloat(int column, float value) {
    if (types[column] == NativeType.FLOAT) {
      setBits(column, Float.floatToRawIntBits(value), Float.BYTES);
    } else {
      setValue(column, value);
    }
  }

  @Override
  public void setDouble(int column, double value) {
    if (types[column] == NativeType.DOUBLE) {
      setBits(column, Double.doubleToRawLongBits(value), Double.BYTES);
    } else {
      setValue(column, value);
    }
  }

  @Override
  public void setEpochMicros(int column, long micros) {
    if (types[column] == NativeType.TIMESTAMP) {
      setBits(column, Math.floorDiv(micros, 1000), Long.BYTES);
    } else {
      setValue(column, EpochMicros.toValue(micros));
    }
  }

  @Override
  public void setEpochDay(int column, int days) {
    if (types[column] == NativeType.DATE) {
      setBits(column, days ^ Integer.MIN_VALUE, Integer.BYTES);
    } else {
      setValue(column, LocalDate.ofEpochDay(days));
    }
  }

  @Override
  public void setUtf8(int column, byte[] text) {
    try {
      Utf8.requireValid(text);
    } catch (UnfitValueException e) {
      throw checks.placed(column, e);
    }
    if (types[column] == NativeType.TEXT
        || (types[column] == NativeType.ASCII && Utf8.isAscii(text))) {
      cells[column] = ByteBuffer.wrap(text);
    } else {
      setValue(column, new String(text, UTF_8));
    }
  }

  @Override
  public void setValue(int column, @Nullable Object value) {
    if (value instanceof float[] floats && isVectorOf(floats, types[column])) {
      ByteBuffer cell = ByteBuffer.allocate(floats.length * Float.BYTES);
      cell.asFloatBuffer().put(floats);
      cells[column] = cell;
      return;
    }
    Object canonical;
    try {
      canonical = value == Unset.CELL ? null : converters[column].convert(value);
    } catch (UnfitValueException e) {
      throw checks.placed(column, e);
    }
    boolean mayBeUnset = nullIsUnset[column] || (value == Unset.CELL && column >= keyColumns);
    if (mayBeUnset
        && (canonical == null || RowChecks.isEmptyAndNotFrozen(types[column], canonical))) {
      cells[column] = untouched[column];
    } else {
      cells[column] = canonical == null ? null : codecs[column].encode(canonical);
    }
  }

  private static boolean isVectorOf(float[] floats, CqlType type) {
    return type instanceof CqlType.VectorOf vector
        && vector.element() == NativeType.FLOAT
        && vector.dimensions() == floats.length;
  }

  @Override
  public String describeKey(int column) {
    return checks.describeKey(column);
  }

  @Override
  public void endRow() {
    boolean staticOnly = checks.isStaticOnly();
    checks.requireKey(staticOnly);
    destination.accept(cells, checks.sendableBytes(), staticOnly);
  }

  @Override
  public void finish() {
    totals = destination.finish();
  }

  @Override
  public WriteTotals totals() {
    return totals;
  }

  @Override
  public void close() {
    destination.close();
  }
}
