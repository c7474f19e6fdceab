package io.ringfire.domain.pacing;

import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;

/**
 * Chooses the rows of each page from the width of those read so far, so that narrow rows need few
 * requests and wide ones do not fill the heap. It is not thread-safe.
 */
public final class PageSizer {
  private static final long PAGE_BYTES = 2 << 20;
  private static final int MOST_ROWS = 5000;
  private static final int FIRST_ROWS = 32;

  /** So many open queries each get whole pages. */
  private static final int FULL_QUERIES = 4;

  /** What the driver's objects add to each value on the heap. */
  private static final int BYTES_PER_CELL = 72;

  /** A few narrow rows say little about the next thousands. */
  private static final int MOST_GROWTH = 16;

  private final int columns;
  private final int ceiling;
  private double rowBytes;
  private long rowsSeen;
  private long pagesSeen;

  public PageSizer(int columns, Settings settings) {
    this.columns = columns;
    this.ceiling = mostRows(settings);
  }

  /** The rows that no page exceeds. */
  public static int mostRows(Settings settings) {
    return settings.find(Options.PAGE_ROWS).orElse(MOST_ROWS);
  }

  public int nextPageRows() {
    double rows =
        rowsSeen == 0
            ? FIRST_ROWS
            : Math.min(
                PAGE_BYTES / rowBytes, Math.max(FIRST_ROWS, (double) rowsSeen * MOST_GROWTH));
    return (int) Math.max(1, Math.min(ceiling, rows));
  }

  /** The same for a query that waits its turn among many, which share the memory of a few. */
  public int nextPageRows(int openQueries) {
    return Math.max(1, nextPageRows() * FULL_QUERIES / Math.max(FULL_QUERIES, openQueries));
  }

  /** How many queries to keep open: few until rows have been seen, or while each row is huge. */
  public int openQueries(int most) {
    return (int)
        Math.min(
            most,
            Math.max(
                FULL_QUERIES,
                rowsSeen == 0 ? (double) pagesSeen : FULL_QUERIES * PAGE_BYTES / rowBytes));
  }

  /** Learns from a page. Wider rows count at once, narrower ones gradually. */
  public void observe(int rows, long wireBytes) {
    pagesSeen++;
    if (rows > 0) {
      double observed = (double) wireBytes / rows + (double) columns * BYTES_PER_CELL;
      rowBytes = Math.max(observed, (rowBytes + observed) / 2);
      rowsSeen += rows;
    }
  }
}
