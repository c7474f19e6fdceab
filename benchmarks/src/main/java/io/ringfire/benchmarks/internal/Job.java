package io.ringfire.benchmarks.internal;

import java.util.Locale;

/** A job of the race, and how many times as fast as the incumbent's defaults Ringfire must be. */
enum Job {
  WRITE_UNIQUE(Layout.UNIQUE, 200_000, 2),
  WRITE_MIXED(Layout.MIXED, 300_000, 2),
  WRITE_SORTED(Layout.SORTED, 600_000, 2),
  SCAN_NARROW(Layout.UNIQUE, 1_000_000, 1.2),
  SCAN_WIDE(Layout.SORTED, 2_000_000, 1.2),
  COUNT(Layout.SORTED, 2_000_000, 1.1),
  GROUP_BY_KEY(Layout.SORTED, 2_000_000, 1.8),
  DISTINCT_KEYS(Layout.SORTED, 2_000_000, 10),
  JOIN(Layout.UNIQUE, 1_000_000, 1.2),
  BEAN_SAVE(Layout.SORTED, 600_000, 2),
  BEAN_SCAN(Layout.SORTED, 2_000_000, 1.3),
  RDD_JOIN(Layout.UNIQUE, 1_000_000, 1.2);

  /** A join looks up one in so many of a table's keys. */
  static final int KEY_STEP = 50;

  static final String KEYSPACE = "race";

  final Layout layout;
  final long rows;
  final double goal;

  Job(Layout layout, long rows, double goal) {
    this.layout = layout;
    this.rows = rows;
    this.goal = goal;
  }

  boolean writes() {
    return name().startsWith("WRITE") || this == BEAN_SAVE;
  }

  boolean usesRdds() {
    return this == BEAN_SAVE || this == BEAN_SCAN || this == RDD_JOIN;
  }

  /** The jobs that read one layout share its table. */
  String table() {
    return (writes() ? name() : "read_" + layout).toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
