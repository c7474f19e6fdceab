package io.ringfire.domain.write.internal;

/**
 * The automatic write times of one request's rows, which stay theirs however it is split or
 * retried.
 *
 * @param first that of the first row
 * @param perRow how much later that of each further row is; 0 if they share one
 * @param perRepeat how much later each repeat is; 0 if a repeat changes nothing
 * @param mostRepeats how often the request may be sent again when its outcome is unknown
 */
public record RequestTimes(long first, int perRow, int perRepeat, int mostRepeats) {

  /** The time of a row, after so many attempts that may have taken effect. */
  public long of(int row, int repeats) {
    return first + (long) row * perRow + (long) repeats * perRepeat;
  }

  /** The times of a part that begins at this row. */
  public RequestTimes from(int row) {
    return new RequestTimes(of(row, 0), perRow, perRepeat, mostRepeats);
  }

  /** The times that so many attempts have left unused. */
  public RequestTimes after(int repeats) {
    return new RequestTimes(of(0, repeats), perRow, perRepeat, mostRepeats - repeats * perRepeat);
  }
}
