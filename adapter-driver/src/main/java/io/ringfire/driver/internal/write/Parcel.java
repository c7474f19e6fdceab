package io.ringfire.driver.internal.write;

import com.datastax.oss.driver.api.core.metadata.token.Token;
import java.util.List;

/**
 * The packed rows of one request, with their write times, which stay theirs however the request is
 * split or retried.
 *
 * @param route the token by which it finds its replicas
 * @param onePartition whether all rows are of one partition
 * @param firstTime the automatic write time of the first row
 * @param timePerRow how much later that of each further row is; 0 if they share one
 * @param mostRepeats how often it may be sent again when its outcome is unknown
 */
record Parcel(
    List<byte[]> rows,
    Token route,
    boolean onePartition,
    long firstTime,
    int timePerRow,
    int mostRepeats) {

  Parcel part(int from, int to) {
    return new Parcel(
        rows.subList(from, to),
        route,
        onePartition || to - from == 1,
        timeOf(from),
        timePerRow,
        mostRepeats);
  }

  /** The parcel whose write times follow those that so many attempts have used. */
  Parcel after(int repeats) {
    return new Parcel(
        rows, route, onePartition, firstTime + repeats, timePerRow, mostRepeats - repeats);
  }

  long timeOf(int row) {
    return firstTime + (long) row * timePerRow;
  }

  long size() {
    long size = 0;
    for (byte[] row : rows) {
      size += row.length;
    }
    return size;
  }
}
