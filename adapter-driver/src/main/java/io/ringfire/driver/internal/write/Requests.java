package io.ringfire.driver.internal.write;

import com.datastax.oss.driver.api.core.ConsistencyLevel;
import com.datastax.oss.driver.api.core.CqlIdentifier;
import com.datastax.oss.driver.api.core.DefaultConsistencyLevel;
import com.datastax.oss.driver.api.core.cql.BatchStatement;
import com.datastax.oss.driver.api.core.cql.BatchType;
import com.datastax.oss.driver.api.core.cql.BatchableStatement;
import com.datastax.oss.driver.api.core.cql.BoundStatementBuilder;
import com.datastax.oss.driver.api.core.cql.PreparedStatement;
import com.datastax.oss.driver.api.core.cql.Statement;
import com.datastax.oss.driver.api.core.cql.StatementBuilder;
import com.datastax.oss.driver.api.core.metadata.token.Token;
import com.datastax.oss.driver.api.core.type.codec.TypeCodecs;
import io.ringfire.domain.batching.Batch;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.StampKind;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.domain.write.WriteTimes;
import io.ringfire.driver.internal.codec.Codec;
import io.ringfire.driver.internal.cql.WriteCql;
import io.ringfire.driver.internal.session.JoinedBatches;
import io.ringfire.driver.internal.session.Statements;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the request for a batch of packed rows, at a later write time than the request before. Only
 * where two of its rows may set one cell does each row bind a write time of its own.
 */
final class Requests {
  private final WritePlan plan;
  private final Statements statements;
  private final WriteTimes writeTimes;
  private final Optional<Long> givenWriteTime;
  private final boolean ordered;
  private final boolean keyBytesIdentifyCells;
  private final int keyColumns;
  private final @Nullable ByteBuffer[] cells;
  private final Shape plain;
  private @Nullable Shape stamped;
  private @Nullable Shape staticOnly;

  /**
   * What follows a packed row to make the values of the plain statement, if nothing more is needed.
   */
  private final byte @Nullable [] lastValues;

  private final CqlIdentifier keyspace;
  private final ConsistencyLevel consistency;
  private final BatchType batchType;
  private final boolean idempotent;

  /**
   * A statement, and for each of its markers the value that it has for the row in {@link #cells}.
   */
  private record Shape(
      WriteCql cql, PreparedStatement statement, List<Supplier<@Nullable ByteBuffer>> values) {}

  Requests(WritePlan plan, Statements statements, WriteTimes writeTimes) {
    this.plan = plan;
    this.statements = statements;
    this.writeTimes = writeTimes;
    this.givenWriteTime = plan.writeTime();
    this.ordered = plan.ordersByWriteTime();
    this.keyBytesIdentifyCells = plan.keyBytesIdentifyCells();
    this.keyColumns = (int) plan.columns().stream().filter(Column::isKey).count();
    this.cells = new ByteBuffer[plan.inputs().size()];
    this.plain = shape(plan, false);
    this.lastValues = lastValues(plain);
    this.keyspace = CqlIdentifier.fromInternal(plan.table().name().keyspace());
    this.consistency =
        DefaultConsistencyLevel.valueOf(plan.settings().get(Options.WRITE_CONSISTENCY).name());
    this.batchType = plan.table().hasCounters() ? BatchType.COUNTER : BatchType.UNLOGGED;
    this.idempotent = plan.isIdempotent();
  }

  Statement<?> of(Batch<Token, byte[]> batch) {
    List<byte[]> rows = batch.rows();
    if (rows.size() == 1) {
      return routed(bind(rows.get(0), plain), batch);
    }
    Shape shape = plain;
    if (ordered && (!keyBytesIdentifyCells || PackedRows.mayRepeatKey(rows, keyColumns))) {
      shape = stamped = stamped == null ? shape(plan, true) : stamped;
    } else if (lastValues != null) {
      return routed(
          BatchStatement.builder(batchType)
              .addStatement(
                  JoinedBatches.standIn(plain.statement(), rows, PackedRows.CELLS_AT, lastValues)),
          batch);
    }
    List<BatchableStatement<?>> bound = new ArrayList<>(rows.size());
    for (byte[] row : rows) {
      bound.add(bind(row, shape).build());
    }
    return routed(BatchStatement.builder(batchType).addStatements(bound), batch);
  }

  private Statement<?> routed(StatementBuilder<?, ?> request, Batch<Token, byte[]> batch) {
    request.setRoutingKeyspace(keyspace);
    request.setRoutingToken(batch.firstPartition());
    request.setConsistencyLevel(consistency);
    request.setIdempotence(idempotent);
    request.setQueryTimestamp(givenWriteTime.orElseGet(writeTimes::next));
    return request.build();
  }

  private BoundStatementBuilder bind(byte[] row, Shape usual) {
    Shape shape = usual;
    if (PackedRows.isStaticOnly(row)) {
      shape =
          staticOnly =
              staticOnly == null ? shape(plan.staticPart().orElseThrow(), ordered) : staticOnly;
    }
    PackedRows.unpack(row, cells);
    BoundStatementBuilder statement = shape.statement().boundStatementBuilder();
    for (int marker = 0; marker < shape.values().size(); marker++) {
      ByteBuffer value = shape.values().get(marker).get();
      if (!PackedRows.isUnset(value)) {
        statement = statement.setBytesUnsafe(marker, value);
      }
    }
    return statement;
  }

  private Shape shape(WritePlan part, boolean stampsEachRow) {
    WriteCql cql = WriteCql.of(part, stampsEachRow);
    return new Shape(
        cql,
        statements.prepare(cql.text(), plan.action()),
        cql.markers().stream().map(this::valueOf).toList());
  }

  private Supplier<@Nullable ByteBuffer> valueOf(WriteCql.Marker marker) {
    if (marker instanceof WriteCql.Constant constant) {
      ByteBuffer bytes = Codec.of(constant.type()).encode(constant.value());
      return () -> bytes;
    }
    int cell = cellOf(marker);
    if (!marker.equals(new WriteCql.Stamp(StampKind.WRITETIME))) {
      return () -> cells[cell];
    }
    return () ->
        cell >= 0 && !PackedRows.isUnset(cells[cell])
            ? cells[cell]
            : TypeCodecs.BIGINT.encodePrimitive(writeTimes.next(), Codec.PROTOCOL);
  }

  /** The position among the plan's inputs, or -1. */
  private int cellOf(WriteCql.Marker marker) {
    if (marker instanceof WriteCql.Stamp stamp
        && plan.stamps().perRow().containsKey(stamp.kind())) {
      return plan.columns().size()
          + List.copyOf(plan.stamps().perRow().keySet()).indexOf(stamp.kind());
    }
    return marker instanceof WriteCql.Cell cell ? plan.columns().indexOf(cell.column()) : -1;
  }

  private byte @Nullable [] lastValues(Shape shape) {
    List<WriteCql.Marker> markers = shape.cql().markers();
    boolean rowComesFirst =
        IntStream.range(0, cells.length).allMatch(i -> cellOf(markers.get(i)) == i);
    if (!rowComesFirst
        || markers.size() < 2
        || plan.staticPart().isPresent()
        || markers.contains(new WriteCql.Stamp(StampKind.WRITETIME))) {
      return null;
    }
    ByteBuffer[] constants =
        shape.values().stream().skip(cells.length).map(Supplier::get).toArray(ByteBuffer[]::new);
    byte[] packed =
        PackedRows.pack(
            constants, Stream.of(constants).mapToInt(ByteBuffer::remaining).sum(), false);
    return Arrays.copyOfRange(packed, PackedRows.CELLS_AT, packed.length);
  }
}
