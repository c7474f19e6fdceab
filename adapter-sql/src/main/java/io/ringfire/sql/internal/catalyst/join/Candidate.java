package io.ringfire.sql.internal.catalyst.join;

import static java.util.Objects.requireNonNull;

import io.ringfire.domain.pushdown.DirectJoin;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.settings.Settings;
import io.ringfire.sql.internal.catalyst.Scala;
import io.ringfire.sql.internal.catalyst.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/** A join that can be done by looking up the rows of one of its sides. */
record Candidate(
    Join join,
    boolean tableIsLeft,
    Probe.Kind kind,
    TableSide table,
    DirectJoin lookups,
    List<JoinKey> keys) {
  static Optional<Candidate> of(Join join, boolean tableIsLeft) {
    Probe.Kind kind =
        switch (join.joinType().sql()) {
          case "INNER", "CROSS" -> Probe.Kind.INNER;
          case "LEFT OUTER" -> tableIsLeft ? null : Probe.Kind.OUTER;
          case "RIGHT OUTER" -> tableIsLeft ? Probe.Kind.OUTER : null;
          case "LEFT SEMI" -> tableIsLeft ? Probe.Kind.TABLE_SEMI : Probe.Kind.SEMI;
          case "LEFT ANTI" -> tableIsLeft ? null : Probe.Kind.ANTI;
          default -> null;
        };
    TableSide table = TableSide.of(tableIsLeft ? join.left() : join.right()).orElse(null);
    if (kind == null
        || table == null
        || table.scan().isAggregated()
        || join.condition().isEmpty()
        || !TableSide.isPlain(join.condition().get())) {
      return Optional.empty();
    }
    Map<Column, JoinKey> keys =
        JoinKey.in(join.condition().get(), table, tableIsLeft ? join.right() : join.left());
    return DirectJoin.of(table.scan().shape().plan(), keys.keySet())
        .map(
            lookups ->
                new Candidate(
                    join,
                    tableIsLeft,
                    kind,
                    table,
                    lookups,
                    lookups.joined().stream()
                        .map(column -> requireNonNull(keys.get(column)))
                        .toList()));
  }

  LogicalPlan other() {
    return tableIsLeft ? join.right() : join.left();
  }

  Settings settings() {
    return lookups.plan().settings();
  }

  DirectJoinExec.Shape shape() {
    List<Attribute> otherColumns = Scala.list(other().output());
    List<Attribute> tableColumns = Scala.list((tableIsLeft ? join.left() : join.right()).output());
    List<Attribute> pair = Stream.concat(otherColumns.stream(), tableColumns.stream()).toList();
    List<Attribute> output = Scala.list(join.output());
    // These must see each row of the table just once.
    List<Expression> groupKey =
        kind == Probe.Kind.TABLE_SEMI || table.numbered()
            ? keys.stream().map(JoinKey::compared).toList()
            : List.of();
    Probe probe =
        new Probe(
            kind,
            lookups,
            table.scan().shape(),
            bind(keys.stream().map(JoinKey::value).toList(), otherColumns),
            bind(groupKey, otherColumns),
            bind(
                table.filters().stream().reduce(And::new).orElse(Literal.TrueLiteral()),
                table.scanned()),
            bind(tableColumns.stream().map(table::inlined).toList(), table.scanned()),
            bind(join.condition().get(), pair),
            bind(output, pair));
    return new DirectJoinExec.Shape(probe, output, groupKey, text());
  }

  private String text() {
    return "%s %s on %s, Cassandra Filters: %s, Requested Columns: %s, Checked in Spark: %s"
        .formatted(
            lookups.plan().table().name(),
            join.joinType().sql(),
            keys.stream().map(key -> key.column().name() + " = " + key.value()).toList(),
            table.scan().shape().plan().selection().restrictions(),
            Column.names(lookups.plan().columns()),
            Stream.concat(Stream.of(join.condition().get()), table.filters().stream()).toList());
  }

  private static List<Expression> bind(
      List<? extends Expression> expressions, List<Attribute> row) {
    return expressions.stream().map(expression -> bind(expression, row)).toList();
  }

  private static Expression bind(Expression expression, List<Attribute> row) {
    var ids = row.stream().map(Attribute::exprId).toList();
    return Trees.rewrite(
        expression,
        part ->
            part instanceof Attribute column
                ? new BoundReference(ids.indexOf(column.exprId()), column.dataType(), true)
                : part);
  }
}
