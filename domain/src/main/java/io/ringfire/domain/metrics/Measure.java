package io.ringfire.domain.metrics;

import io.ringfire.domain.pacing.Flow;
import java.util.List;
import java.util.Locale;

/** One thing that is counted. */
public enum Measure {
  /** Rows received, or rows stored. */
  ROWS("rows", "rows"),
  /** The bytes of the answers, or of the values sent. */
  BYTES("bytes", "bytes"),
  /** Requests, retries included. */
  REQUESTS("requests", "requests"),
  RETRIES("retries", "retries"),
  /** Nanoseconds spent waiting for a limit or for back-pressure. */
  THROTTLED("throttledMillis", "time throttled (ms)"),
  REJECTED("rowsRejected", "rows rejected"),
  /** Rows left out because they exist. */
  NOT_APPLIED("rowsNotApplied", "rows not applied");

  private final String id;
  private final String words;

  Measure(String id, String words) {
    this.id = id;
    this.words = words;
  }

  /** Those that a flow has. */
  public static List<Measure> of(Flow flow) {
    return flow == Flow.WRITE
        ? List.of(values())
        : List.of(ROWS, BYTES, REQUESTS, RETRIES, THROTTLED);
  }

  /** Its name for programs, such as {@code write.retries}. */
  public String id(Flow flow) {
    return flow.name().toLowerCase(Locale.ROOT) + "." + id;
  }

  /** Its name for people, such as "Cassandra write: retries". */
  public String label(Flow flow) {
    return "Cassandra " + flow.name().toLowerCase(Locale.ROOT) + ": " + words;
  }
}
