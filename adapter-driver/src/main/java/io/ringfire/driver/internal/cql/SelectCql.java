package io.ringfire.driver.internal.cql;

import static java.util.stream.Collectors.joining;

import io.ringfire.domain.read.Aggregation;
import io.ringfire.domain.read.Restriction;
import io.ringfire.domain.read.RowLimit;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.read.TokenColumn;
import io.ringfire.domain.read.internal.EmptyValues;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.schema.Index;
import io.ringfire.domain.schema.NativeType;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.value.internal.Addresses;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The statements that read. They bind a token range or a partition key first, then {@link #values}.
 */
public final class SelectCql {
  private final ScanPlan plan;
  private final Table table;
  private final boolean lookup;
  private final List<String> conditions = new ArrayList<>();
  private final List<CqlType> types = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();
  private final StringBuilder limits = new StringBuilder();

  /**
   * Collects the conditions and limits of a plan.
   *
   * @param key the columns to which each request binds a value, or null if each binds a token range
   */
  public SelectCql(ScanPlan plan, @Nullable List<Column> key) {
    this.plan = plan;
    this.table = plan.table();
    this.lookup = key != null;
    String token = tokenOf(table);
    conditions.add(key != null ? Cql.eachEqualsMarker(key) : token + " > ? AND " + token + " <= ?");
    for (Restriction restriction : plan.selection().others()) {
      if (!lookup || restriction.column().role() != Column.Role.PARTITION_KEY) {
        restrict(restriction);
      }
    }
    conditions.add(plan.clause().cql());
    conditions.removeIf(String::isEmpty);
    types.addAll(plan.clause().types());
    values.addAll(plan.clause().values());
    RowLimit limit = plan.limit();
    if (limit != null) {
      RowLimit.Nearest nearest = limit.nearest();
      if (nearest != null) {
        limits.append(" ORDER BY ").append(Cql.name(nearest.column().name())).append(" ANN OF ?");
        types.add(nearest.column().type());
        values.add(nearest.vector());
      }
      addLimit(" PER PARTITION LIMIT ?", limit.perPartition());
      addLimit(" LIMIT ?", limit.rows());
    }
  }

  /**
   * The columns that each request of a plan's lookups binds, or null for a scan of token ranges.
   */
  public static @Nullable List<Column> keyOf(ScanPlan plan, boolean lookup) {
    if (!lookup) {
      return null;
    }
    boolean byKey = plan.selection().isLookup() || !plan.selection().listed().isEmpty();
    boolean oneQuery =
        plan.clause().choosesPartitions()
            || (!byKey && !plan.selection().empty() && !plan.readsWholeRing());
    return oneQuery ? List.of() : plan.table().partitionKey();
  }

  /**
   * A statement that is prepared only to learn the types of its markers. The driver caches those
   * types by the statement's text, so the text has a comment that changes with the table's columns.
   */
  public static String probe(Table table, List<Column> key, String conditions) {
    return "/* %x */ SELECT * FROM %s WHERE %s%s ALLOW FILTERING"
        .formatted(
            table.columns().toString().hashCode(),
            Cql.name(table.name()),
            key.isEmpty() ? "" : Cql.eachEqualsMarker(key) + " AND ",
            conditions);
  }

  public static String anyRow(Table table) {
    return "SELECT "
        + Cql.names(table.partitionKey())
        + " FROM "
        + Cql.name(table.name())
        + " LIMIT 1";
  }

  public static String firstRows(TableName table, long rows) {
    return "SELECT * FROM " + Cql.name(table) + " LIMIT " + rows;
  }

  /**
   * Selects the rows for a list of partition keys, with the key as an extra last column. If the
   * limit fits in one page, the server reads all the partitions at once.
   */
  public static String anyOfKeys(ScanPlan plan, int most) {
    Column key = plan.table().partitionKey().get(0);
    return "SELECT %s FROM %s WHERE %s IN ? LIMIT %d"
        .formatted(
            Stream.concat(plan.columns().stream(), Stream.of(key))
                .map(column -> selector(column, plan.table()))
                .collect(joining(", ")),
            Cql.name(plan.table().name()),
            Cql.name(key.name()),
            most);
  }

  /** The types of the values. */
  public List<CqlType> types() {
    return types;
  }

  /** What every request binds after its range or key. */
  public List<Object> values() {
    return values;
  }

  public String rows() {
    StringBuilder end = new StringBuilder();
    RowLimit limit = plan.limit();
    if (limit != null && limit.reversed()) {
      // Name every clustering column: the server lets ORDER BY skip only those that are restricted
      // by an equality.
      end.append(
          table.clusteringColumns().stream()
              .map(c -> Cql.name(c.name()) + (c.descending() ? " ASC" : " DESC"))
              .collect(joining(", ", " ORDER BY ", "")));
    }
    end.append(limits);
    List<Column> columns =
        plan.columns().isEmpty() ? table.partitionKey().subList(0, 1) : plan.columns();
    return select(
        (plan.distinct() ? "DISTINCT " : "")
            + columns.stream().map(column -> selector(column, plan.table())).collect(joining(", "))
            + clusteringIfOnlyStatic(columns).map(name -> ", " + name).orElse(""),
        end.toString());
  }

  /**
   * Selects the grouping columns and then each aggregate. A sum is a varint, which cannot overflow,
   * and is followed by its count, because the server's sum of no values is 0. Then come the
   * minimums that reveal empty values.
   */
  public String aggregates(Aggregation aggregation) {
    StringJoiner selected = new StringJoiner(", ");
    aggregation.groupBy().forEach(column -> selected.add(Cql.name(column.name())));
    for (Aggregation.Aggregate aggregate : aggregation.aggregates()) {
      Column column = aggregate.column();
      String name = column == null ? "*" : Cql.name(column.name());
      selected.add(
          switch (aggregate.function()) {
            case COUNT -> "count(" + name + ")";
            case MIN -> "min(" + name + ")";
            case MAX -> "max(" + name + ")";
            case SUM -> "sum(cast(" + name + " AS varint)), count(" + name + ")";
          });
    }
    EmptyValues.countedBy(aggregation)
        .forEach(column -> selected.add("min(" + Cql.name(column.name()) + ")"));
    clusteringIfOnlyStatic(aggregation.inputColumns())
        .ifPresent(name -> selected.add("count(" + name + ")"));
    if (aggregation.groupBy().isEmpty()) {
      return select(selected.toString(), "");
    }
    // The server groups only by a prefix of the primary key. If no row matches, it returns one row
    // of nulls, which the last count(*) of 0 gives away.
    List<Column> key = table.primaryKey();
    int length =
        Math.max(
            table.partitionKey().size(),
            1 + aggregation.groupBy().stream().mapToInt(key::indexOf).max().orElseThrow());
    return select(selected + ", count(*)", " GROUP BY " + Cql.names(key.subList(0, length)));
  }

  /**
   * A clustering column to select in addition, if the others are only static or of the partition
   * key. The server refuses conditions on rows in such a query.
   */
  private Optional<String> clusteringIfOnlyStatic(List<Column> columns) {
    List<Column.Role> roles =
        columns.stream()
            .map(Column::role)
            .filter(role -> role != Column.Role.PARTITION_KEY)
            .distinct()
            .toList();
    return roles.equals(List.of(Column.Role.STATIC))
        ? Optional.of(Cql.name(table.clusteringColumns().get(0).name()))
        : Optional.empty();
  }

  private String select(String selected, String end) {
    boolean filtering =
        plan.selection().filtered()
            || !plan.clause().cql().isEmpty()
            || (!lookup && conditions.size() > 1);
    return "SELECT "
        + selected
        + " FROM "
        + Cql.name(table.name())
        + (conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions))
        + end
        + (filtering ? " ALLOW FILTERING" : "");
  }

  private static String tokenOf(Table table) {
    return "token(" + Cql.names(table.partitionKey()) + ")";
  }

  private static String selector(Column column, Table table) {
    if (TokenColumn.is(column, table)) {
      return tokenOf(table);
    }
    Column.Stamp stamp = column.stamp();
    return stamp == null
        ? Cql.name(column.name())
        : stamp.kind() + "(" + Cql.name(stamp.of().name()) + ")";
  }

  private void addLimit(String cql, int rows) {
    if (rows != RowLimit.ALL) {
      limits.append(cql);
      types.add(NativeType.INT);
      values.add(rows);
    }
  }

  private void restrict(Restriction restriction) {
    Column column = restriction.column();
    if (restriction instanceof Restriction.OneOf list) {
      if (list.isSingleValue()) {
        add(column, "=", column.type(), list.values().get(0));
      } else if (list.values().stream().anyMatch(SelectCql::isMappedAddress)) {
        // The server would shorten such an address in a bound list.
        conditions.add(
            Cql.name(column.name())
                + " IN ("
                + String.join(", ", Collections.nCopies(list.values().size(), "?"))
                + ")");
        types.addAll(Collections.nCopies(list.values().size(), column.type()));
        values.addAll(list.values());
      } else {
        add(column, "IN", CqlType.listOf(column.type()), list.values());
      }
    } else if (restriction instanceof Restriction.Range range) {
      Optional.ofNullable(range.lower())
          .ifPresent(
              bound -> add(column, bound.inclusive() ? ">=" : ">", column.type(), bound.value()));
      Optional.ofNullable(range.upper())
          .ifPresent(
              bound -> add(column, bound.inclusive() ? "<=" : "<", column.type(), bound.value()));
      EmptyValues.floorOf(range).ifPresent(least -> add(column, ">=", column.type(), least));
    } else if (restriction instanceof Restriction.Slice slice) {
      addBound(slice.columns(), ">", slice.lower());
      addBound(slice.columns(), "<", slice.upper());
    } else if (restriction instanceof Restriction.Contains part) {
      List<CqlType> parts = column.type().children();
      conditions.add(
          Cql.name(column.name())
              + switch (part.part()) {
                case KEYS -> " CONTAINS KEY ?";
                case ENTRIES -> "[?] = ?";
                default -> " CONTAINS ?";
              });
      int first = part.part() == Index.Target.VALUES ? parts.size() - 1 : 0;
      types.addAll(parts.subList(first, first + part.values().size()));
      values.addAll(part.values());
    }
  }

  private void addBound(List<Column> all, String operator, Restriction.@Nullable Bound bound) {
    if (bound != null) {
      List<?> given = (List<?>) bound.value();
      List<Column> columns = all.subList(0, given.size());
      conditions.add(
          "(%s) %s%s (%s)"
              .formatted(
                  Cql.names(columns),
                  operator,
                  bound.inclusive() ? "=" : "",
                  String.join(", ", Collections.nCopies(given.size(), "?"))));
      columns.forEach(column -> types.add(column.type()));
      values.addAll(given);
    }
  }

  private static boolean isMappedAddress(Object value) {
    return value instanceof InetAddress address && Addresses.isMapped(address.getAddress());
  }

  private void add(Column column, String operator, CqlType type, Object value) {
    conditions.add(Cql.name(column.name()) + " " + operator + " ?");
    types.add(type);
    values.add(value);
  }
}
