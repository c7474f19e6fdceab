package io.ringfire.sstable.internal.write;

import static java.util.Objects.requireNonNull;

import io.ringfire.domain.bulk.internal.BulkRules;
import io.ringfire.domain.bulk.internal.Placement;
import io.ringfire.domain.cell.internal.ByteView;
import io.ringfire.domain.cell.internal.Cell;
import io.ringfire.domain.cell.internal.CellLayout;
import io.ringfire.domain.cell.internal.Deletion;
import io.ringfire.domain.cell.internal.StoredKeys;
import io.ringfire.domain.cell.internal.StoredRow;
import io.ringfire.domain.cell.internal.Token;
import io.ringfire.domain.copy.internal.PartitionSink;
import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.metrics.Measure;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.schema.Index;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.ports.Supervisor;
import io.ringfire.sstable.internal.encode.FileSchema;
import io.ringfire.sstable.internal.encode.SSTableWriter;
import io.ringfire.sstable.internal.format.Statistics;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes partitions as they are, and starts another SSTable where their replicas change.
 *
 * @param <R> what the outlet reports
 */
final class CellFiles<R> implements PartitionSink {
  /** The position is that in the primary key, or else among the written cells. */
  private record Indexed(Index index, Column column, int position) {}

  private final FileSchema schema;
  private final Table table;
  private final Placement placement;
  private final Outlet<R> outlet;
  private final Supervisor supervisor;
  private final Path scratch;
  private final Function<R, Optional<String>> confirm;
  private final List<Indexed> indexed;
  private @Nullable SSTableWriter file;
  private int group;
  private long rows;

  CellFiles(
      WritePlan plan,
      Placement placement,
      Outlet<R> outlet,
      Supervisor supervisor,
      Path scratch,
      Function<R, Optional<String>> confirm) {
    CellLayout layout = new CellLayout(plan.table(), plan.columns());
    this.table = plan.table();
    this.schema =
        new FileSchema(
            layout,
            plan.columns(),
            placement.partitioner(),
            Statistics.EPOCH_SECONDS * 1_000_000L,
            Statistics.EPOCH_SECONDS);
    this.placement = placement;
    this.outlet = outlet;
    this.supervisor = supervisor;
    this.scratch = scratch;
    this.confirm = confirm;
    this.indexed =
        table.indexes().stream()
            .map(
                index -> {
                  Column column = table.column(index.column());
                  List<Column> among = column.isKey() ? table.primaryKey() : layout.columns();
                  return new Indexed(index, column, among.indexOf(column));
                })
            .filter(each -> each.position >= 0)
            .toList();
  }

  @Override
  public void startPartition(Token token, ByteView key, Deletion deletion, StoredRow statics) {
    int next = Placement.groupOf(placement.destinationOf(token));
    if (file != null) {
      file.endPartition();
      if (next != group || file.dataLength() >= BlockReceiver.FILE_BYTES) {
        store(file);
      }
    }
    group = next;
    file = file == null ? new SSTableWriter(schema, outlet.compression(), scratch) : file;
    requireIndexableKey(
        Column.Role.PARTITION_KEY,
        part -> StoredKeys.part(key, table.partitionKey().size(), part, new ByteView()));
    requireIndexable(statics);
    file.startPartition(key.copy(), deletion, statics);
  }

  @Override
  public void addRow(StoredRow row) {
    if (!row.isBound()) {
      requireIndexableKey(
          Column.Role.CLUSTERING, part -> row.position().value(part - table.partitionKey().size()));
      requireIndexable(row);
      if (++rows % BlockReceiver.ROWS_PER_CHECK == 0) {
        supervisor.requireAlive();
      }
    }
    row.position().set(row.position().copy());
    requireNonNull(file).addRow(row);
  }

  /** The function gives a value by its position in the primary key. */
  private void requireIndexableKey(Column.Role role, IntFunction<ByteView> values) {
    for (Indexed each : indexed) {
      if (each.column.role() == role
          && values.apply(each.position).length()
              > BulkRules.largestIndexed(each.index, each.column.type())) {
        throw leftOut(each);
      }
    }
  }

  private void requireIndexable(StoredRow row) {
    for (Indexed each : indexed) {
      int cells = each.column.isKey() ? 0 : row.column(each.position).count();
      for (int i = 0; i < cells; i++) {
        Cell cell = row.column(each.position).cell(i);
        ByteView value =
            each.column.type() instanceof CqlType.SetOf set && set.isMultiCell()
                ? cell.path()
                : cell.value();
        if (BulkRules.termSize(each.index, cell.path().length(), value.length())
                > BulkRules.largestIndexed(each.index, each.column.type())
            || (each.column.type() instanceof CqlType.VectorOf
                && each.index.kind() == Index.Kind.SAI
                && value.length() > 0
                && !BulkRules.isIndexable(each.index, value.toBuffer().asFloatBuffer()))) {
          throw leftOut(each);
        }
      }
    }
  }

  private InvalidInputException leftOut(Indexed by) {
    return BulkRules.refusal(
        table,
        "the index %s would leave out a value of '%s'"
            .formatted(by.index.name(), by.column.name()));
  }

  private void store(SSTableWriter full) {
    try (full) {
      file = null;
      if (full.partitions() > 0) {
        full.finish();
        outlet.store(full, placement.groups().get(group), rows, full.dataLength());
      }
      supervisor.count(Measure.ROWS, rows);
      supervisor.count(Measure.BYTES, full.dataLength());
      rows = 0;
    }
  }

  @Override
  public Optional<String> finish() {
    if (file != null) {
      file.endPartition();
      store(file);
    }
    return confirm.apply(outlet.finish());
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
