package io.ringfire.testkit;

/** The commands for {@link NodeMain} that have no result, however they reach it. */
abstract class NodeCommands {
  /**
   * Sends a command, and waits until it has run.
   *
   * @param action completes the error message "Cannot ..."
   */
  abstract void ask(String line, String action);

  public void settle(String keyspace, String table) {
    ask(keyspace + " " + table, "settle table " + keyspace + "." + table);
  }

  public void flush(String keyspace, String table) {
    ask(NodeMain.FLUSH + keyspace + " " + table, "flush table " + keyspace + "." + table);
  }

  public void compact(String keyspace, String table) {
    ask(NodeMain.COMPACT + keyspace + " " + table, "compact table " + keyspace + "." + table);
  }

  public void verify(String keyspace, String table) {
    ask(NodeMain.VERIFY + keyspace + " " + table, "verify table " + keyspace + "." + table);
  }

  public void unmuteWarnings() {
    ask(NodeMain.UNMUTE, "unmute warnings");
  }
}
