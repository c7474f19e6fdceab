package io.ringfire.testkit;

import com.datastax.oss.driver.api.core.AllNodesFailedException;
import com.datastax.oss.driver.api.core.CqlSession;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Cassandra 5.0 as a child JVM on free loopback ports. It needs neither Docker nor an installation,
 * and it stops when this JVM does, even if this JVM is killed.
 */
public final class EmbeddedCassandra implements Cassandra, EmbeddedNode {
  private static final Login SUPERUSER = new Login("cassandra", "cassandra");

  private static final int START_ATTEMPTS = 3;

  private final NodeSpec spec;
  private final NodeProcess node;

  private EmbeddedCassandra(NodeSpec spec, NodeProcess node) {
    this.spec = spec;
    this.node = node;
  }

  public static Builder builder() {
    return new Builder();
  }

  @Override
  public InetSocketAddress contactPoint() {
    return new InetSocketAddress(NodeFiles.ADDRESS, node.ports().nativeTransport());
  }

  @Override
  public Optional<Login> login() {
    return spec.passwords() ? Optional.of(SUPERUSER) : Optional.empty();
  }

  @Override
  public long pid() {
    return node.pid();
  }

  @Override
  public Path logFile() {
    return node.logFile();
  }

  /** Flushes and compacts a keyspace, and refreshes the size estimates. */
  public synchronized void settle(String keyspace) {
    node.ask(keyspace, "settle keyspace " + keyspace);
  }

  @Override
  public synchronized void settle(String keyspace, String table) {
    node.settle(keyspace, table);
  }

  @Override
  public synchronized void flush(String keyspace, String table) {
    node.flush(keyspace, table);
  }

  @Override
  public synchronized void compact(String keyspace, String table) {
    node.compact(keyspace, table);
  }

  @Override
  public synchronized void verify(String keyspace, String table) {
    node.verify(keyspace, table);
  }

  @Override
  public synchronized Path snapshot(String keyspace, String table) {
    return node.snapshot(keyspace, table);
  }

  @Override
  public synchronized void unmuteWarnings() {
    node.unmuteWarnings();
  }

  synchronized void ask(String line, String action) {
    node.ask(line, action);
  }

  /**
   * Stops the node. If the caller gave a data folder, its data is flushed and kept. All other files
   * are deleted.
   */
  @Override
  public void close() {
    node.stop();
  }

  private boolean awaitServing() {
    return node.await(() -> node.log().contains(NodeProcess.STARTED) && acceptsLogin());
  }

  /**
   * Whether a client can log in yet. The superuser role is created shortly after the port opens.
   */
  private boolean acceptsLogin() {
    if (!spec.passwords()) {
      return true;
    }
    try (CqlSession session = openSession()) {
      return !session.isClosed();
    } catch (AllNodesFailedException notYet) {
      return false;
    }
  }

  /** Describes a node. */
  public static final class Builder {
    private final Map<String, String> settings = new LinkedHashMap<>();
    private @Nullable Path dataDirectory;
    private int heapMiB = 1024;
    private boolean passwords;
    private boolean quickStart;

    private Builder() {}

    /** Keeps the node's data in a folder, from one start to the next. */
    public Builder dataDirectory(Path directory) {
      dataDirectory = directory.toAbsolutePath();
      return this;
    }

    public Builder heapMiB(int size) {
      heapMiB = size;
      return this;
    }

    /** Makes clients log in. The only role is {@code cassandra}, with that word as its password. */
    public Builder passwords() {
      passwords = true;
      return this;
    }

    /** Trades peak throughput for a quicker start, which suits tests with little data. */
    public Builder quickStart() {
      quickStart = true;
      return this;
    }

    /** Sets a top-level entry of {@code cassandra.yaml}. */
    public Builder setting(String name, String yamlValue) {
      settings.put(name, yamlValue);
      return this;
    }

    /** Starts the node, and waits until it accepts clients. */
    public EmbeddedCassandra start() {
      NodeSpec spec =
          new NodeSpec(
              Optional.ofNullable(dataDirectory),
              heapMiB,
              passwords,
              quickStart,
              Map.copyOf(settings),
              Optional.empty());
      for (int attempt = 1; ; attempt++) {
        EmbeddedCassandra cassandra = new EmbeddedCassandra(spec, NodeProcess.launch(spec));
        if (cassandra.awaitServing()) {
          return cassandra;
        }
        boolean portTaken = cassandra.node.log().contains(" in use");
        String log = cassandra.node.endOfLog();
        cassandra.close();
        // Another process can take a port between our finding it free and the node's binding it.
        if (attempt == START_ATTEMPTS || !portTaken) {
          throw new IllegalStateException("Cassandra did not start. " + log);
        }
      }
    }
  }
}
