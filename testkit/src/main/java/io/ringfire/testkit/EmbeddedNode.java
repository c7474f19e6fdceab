package io.ringfire.testkit;

import java.nio.file.Path;

/** A node that runs as a child JVM, alone or in a ring. */
public interface EmbeddedNode {
  /** The node's process id, which changes when it restarts. */
  long pid();

  /** The node's log, which is deleted when the node stops. */
  Path logFile();

  /** Flushes and compacts one table, refreshes the size estimates, and collects the garbage. */
  void settle(String keyspace, String table);

  /**
   * Cassandra logs some warnings at most once a minute. After this call, it logs the next of each
   * kind whenever the last one was.
   */
  void unmuteWarnings();
}
