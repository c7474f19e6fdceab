package io.ringfire.domain.pacing;

import io.ringfire.domain.recovery.Fault;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;

/**
 * Chooses the rows of each page from the width of those read so far, so that narrow rows need few
 * requests and wide ones do not fill the heap. It is thread-safe.
 */
public final class PageSizer {
  private static final long PAGE_BYTES = 2 << 20;
  private static final int MOST_ROWS = 5000;
  private static final int FIRST_ROWS = 32;

  /** So many open queries each get whole pages. */
  private static final int FULL_QUERIES = 4;

  /** What a value may add on the heap: the driver makes objects for a session of a job's own. */
  private static final int BYTES_PER_CELL = 72;

  /** A few narrow rows say little about the next thousands. */
  private static final int MOST_GROWTH = 16;

  private static final double RECOVERY = 1.25;

  private final int columns;
  private final long pageBytes;
  private int ceiling;

  /** A ceiling that follows a timeout, and rises again with each page. */
  private double afterTimeout = Double.POSITIVE_INFINITY;

  private double rowBytes;
  private long rowsSeen;
  private long pagesSeen;

  public PageSizer(int columns, Settings settings) {
    this.columns = columns;
    this.ceiling = Math.min(mostRows(settings), Flow.READ.rowsPerRequest(settings));
    this.pageBytes = Math.min(PAGE_BYTES, Flow.READ.bytesPerRequest(settings));
  }

  /** The rows that no page exceeds. */
  public static int mostRows(Settings settings) {
    return settings.find(Options.PAGE_ROWS).orElse(MOST_ROWS);
  }

  /** The rows to ask for in the next request. */
  public synchronized int nextPageRows() {
    double rows =
        rowsSeen == 0
            ? FIRST_ROWS
            : Math.min(pageBytes / rowBytes, Math.max(FIRST_ROWS, (double) rowsSeen * MOST_GROWTH));
    return (int) Math.max(1, Math.min(ceiling, Math.min(afterTimeout, rows)));
  }

  /** Learns that a page of so many rows has failed, and gives the rows to ask for instead. */
  public synchronized int after(Fault fault, int rows) {
    int half = Math.max(1, rows / 2);
    if (fault == Fault.TOO_LARGE) {
      ceiling = Math.min(ceiling, half);
    } else if (fault.asksForLess()) {
      afterTimeout = Math.min(afterTimeout, Math.max(FIRST_ROWS, half));
    } else {
      return rows;
    }
    return half;
  }

  /**
   * The rows to ask for when a query with a limit goes on from an earlier page. A page that could
   * hold the whole limit makes the server disregard where the earlier one ended, and start over.
   */
  public static int continuing(int rows, int limit) {
    return Math.max(1, Math.min(rows, limit - 1));
  }

  /** The rows for a query that waits its turn among many, which share the memory of a few. */
  public int nextPageRows(int openQueries) {
    return Math.max(1, nextPageRows() * FULL_QUERIES / Math.max(FULL_QUERIES, openQueries));
  }

  /** How many queries to keep open: few until rows have been seen, or while each row is huge. */
  public synchronized int openQueries(int most) {
    return (int)
        Math.min(
            most,
            Math.max(
                FULL_QUERIES,
                rowsSeen == 0 ? (double) pagesSeen : FULL_QUERIES * PAGE_BYTES / rowBytes));
  }

  /** Learns from a page. Wider rows count at once, narrower ones gradually. */
  public synchronized void observe(int rows, long wireBytes) {
    afterTimeout *= RECOVERY;
    pagesSeen++;
    if (rows > 0) {
      double observed = (double) wireBytes / rows + (double) columns * BYTES_PER_CELL;
      rowBytes = Math.max(observed, (rowBytes + observed) / 2);
      rowsSeen += rows;
    }
  }
}
