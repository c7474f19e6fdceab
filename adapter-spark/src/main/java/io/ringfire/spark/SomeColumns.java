package io.ringfire.spark;

import java.util.List;

/** Columns in a given order, each of which may have an alias or a collection operation. */
public final class SomeColumns extends ColumnSelector {
  private static final long serialVersionUID = 1;

  public SomeColumns(List<? extends ColumnRef> columns) {
    super(Extent.LISTED, columns);
  }

  public SomeColumns(ColumnRef... columns) {
    this(List.of(columns));
  }

  public List<ColumnRef> columns() {
    return listed;
  }
}
