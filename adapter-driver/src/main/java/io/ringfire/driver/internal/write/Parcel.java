package io.ringfire.driver.internal.write;

import com.datastax.oss.driver.api.core.metadata.token.Token;
import io.ringfire.domain.write.internal.RequestTimes;
import java.util.List;

/**
 * The packed rows of one request.
 *
 * @param route the token by which it finds its replicas
 * @param onePartition whether all rows are of one partition
 */
record Parcel(List<byte[]> rows, Token route, boolean onePartition, RequestTimes times) {

  Parcel part(int from, int to) {
    return new Parcel(
        rows.subList(from, to), route, onePartition || to - from == 1, times.from(from));
  }

  /** The parcel whose write times follow those that so many attempts have used. */
  Parcel after(int repeats) {
    return new Parcel(rows, route, onePartition, times.after(repeats));
  }

  long size() {
    long size = 0;
    for (byte[] row : rows) {
      size += row.length;
    }
    return size;
  }
}
