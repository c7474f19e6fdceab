package io.ringfire.domain.recovery;

/** What became of one attempt at a request. */
public enum Fault {
  /** No node could be asked. */
  UNREACHABLE("no node reachable"),
  /** The coordinator knew of too few live replicas, and did nothing. */
  UNAVAILABLE("too few replicas up"),
  /** The coordinator refused for its load, and did nothing. */
  OVERLOADED("overloaded"),
  /** The coordinator gave up on its replicas. */
  TIMEOUT("timed out on the server"),
  NO_ANSWER("no answer"),
  CONNECTION_LOST("connection lost"),
  /** A replica or the coordinator failed, as for too many tombstones. That seldom passes. */
  SERVER_FAILED("failed on the server"),
  /** The coordinator does not know the table, of which it may be about to hear. */
  UNKNOWN_TABLE("table unknown"),
  /** The request or its answer exceeds a limit of the server, and a smaller one may not. */
  TOO_LARGE("too large"),
  /** The server will not store some value of the request. */
  BAD_VALUE("value refused"),
  /** Nothing but a change by the user can help. */
  REFUSED("refused");

  private final String words;

  Fault(String words) {
    this.words = words;
  }

  /** Whether a write may have taken effect all the same. */
  public boolean leavesDoubt() {
    return this == TIMEOUT || this == NO_ANSWER || this == CONNECTION_LOST || this == SERVER_FAILED;
  }

  /** Whether the cluster has said that it cannot keep up. */
  public boolean signalsOverload() {
    return this == OVERLOADED || this == TIMEOUT;
  }

  /** Whether a smaller page is more likely to be answered. */
  public boolean asksForLess() {
    return this == TIMEOUT || this == NO_ANSWER || this == SERVER_FAILED || this == TOO_LARGE;
  }

  @Override
  public String toString() {
    return words;
  }
}
