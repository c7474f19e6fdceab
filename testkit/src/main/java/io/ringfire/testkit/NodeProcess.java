package io.ringfire.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One node's process, with its working folder and the lock on its data. Both are released when the
 * node stops.
 */
final class NodeProcess extends NodeCommands {
  static final String STARTED = "Startup complete";
  private static final long FLUSH_SECONDS = 120;
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final Duration POLL = Duration.ofMillis(50);

  private final NodeSpec spec;
  private final Thread stopOnExit = new Thread(this::stop, "stop-cassandra");

  // Set while launching. Launching and stopping are synchronized, so a stop sees all or nothing.
  private @Nullable NodePorts ports;
  private @Nullable Path home;
  private @Nullable Process process;
  private @Nullable FileChannel lock;
  private List<String> command = List.of();
  private @Nullable Process pauser;

  private NodeProcess(NodeSpec spec) {
    this.spec = spec;
  }

  static NodeProcess launch(NodeSpec spec) {
    NodeProcess node = new NodeProcess(spec);
    try {
      node.start();
      return node;
    } catch (IOException e) {
      node.stop();
      throw new UncheckedIOException("Cannot start Cassandra: " + e, e);
    } catch (RuntimeException e) {
      node.stop();
      throw e;
    }
  }

  private synchronized void start() throws IOException {
    Runtime.getRuntime().addShutdownHook(stopOnExit);
    if (spec.dataDirectory().isPresent()) {
      lockData(spec.dataDirectory().get());
    }
    ports = spec.place().isPresent() ? spec.place().get().ports() : NodePorts.findFree();
    home = Files.createTempDirectory("ringfire-cassandra-");
    command = NodeFiles.write(home, spec, ports);
    run();
  }

  private void run() throws IOException {
    process =
        new ProcessBuilder(command)
            .directory(requireNonNull(home).toFile())
            .redirectErrorStream(true)
            .redirectOutput(logFile().toFile())
            .start();
  }

  synchronized void kill() {
    resume();
    // Process.destroyForcibly would also close the pipe, which makes the node delete its folder.
    requireNonNull(process).toHandle().destroyForcibly();
    process.onExit().join();
  }

  synchronized void restart() {
    kill();
    try {
      run();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot start Cassandra again: " + e, e);
    }
  }

  /**
   * Suspends the node through a helper shell, which resumes it when the shell's input ends. So the
   * node is not left suspended if this JVM dies.
   */
  synchronized void pause() {
    resume();
    try {
      pauser =
          new ProcessBuilder(
                  "sh",
                  "-c",
                  "trap '' INT; kill -STOP $0 && echo && read -r line; kill -CONT $0",
                  String.valueOf(pid()))
              .start();
      if (pauser.getInputStream().read() < 0) {
        throw new IllegalStateException("Cannot pause a node that does not run. Restart it.");
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot pause the node: " + e, e);
    }
  }

  synchronized void resume() {
    if (pauser != null) {
      try {
        pauser.getOutputStream().close();
      } catch (IOException e) {
        throw new UncheckedIOException("Cannot resume the node: " + e, e);
      }
      pauser.onExit().join();
      pauser = null;
    }
  }

  /** Waits for a condition. It returns false if the node exits first, or after three minutes. */
  boolean await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (isAlive() && System.nanoTime() - deadline < 0) {
      if (condition.getAsBoolean()) {
        return true;
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
    return false;
  }

  @Override
  void ask(String line, String action) {
    int from = log().length();
    tell(line);
    while (isAlive() && log().indexOf(NodeMain.DONE, from) < 0) {
      LockSupport.parkNanos(POLL.toNanos() / 5);
    }
    if (log().indexOf(NodeMain.DONE + "ok", from) < 0) {
      throw new IllegalStateException("Cannot " + action + ". " + endOfLog());
    }
  }

  Path snapshot(String keyspace, String table) {
    String name = UUID.randomUUID().toString();
    ask(
        NodeMain.SNAPSHOT + name + " " + keyspace + " " + table,
        "take a snapshot of " + keyspace + "." + table);
    Path tables =
        spec.dataDirectory().orElse(requireNonNull(home)).resolve("data").resolve(keyspace);
    try (Stream<Path> folders = Files.list(tables)) {
      return folders
          .map(folder -> folder.resolve("snapshots").resolve(name))
          .filter(Files::isDirectory)
          .findFirst()
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot find the snapshot in " + tables, e);
    }
  }

  String endOfLog() {
    List<String> log = log().lines().filter(line -> !line.startsWith("\tat ")).toList();
    return "Its log ends:\n"
        + String.join("\n", log.subList(Math.max(0, log.size() - 6), log.size()));
  }

  private void lockData(Path directory) throws IOException {
    Files.createDirectories(directory);
    lock =
        FileChannel.open(
            directory.resolve("ringfire.lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    boolean locked;
    try {
      locked = lock.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisJvm) {
      locked = false;
    }
    if (!locked) {
      throw new IllegalStateException(
          "Another node is using the data in "
              + directory
              + ". Stop it, or choose another folder.");
    }
  }

  NodeSpec spec() {
    return spec;
  }

  NodePorts ports() {
    return requireNonNull(ports);
  }

  long pid() {
    return requireNonNull(process).pid();
  }

  private boolean isAlive() {
    return process != null && process.isAlive();
  }

  private void tell(String line) {
    try {
      OutputStream pipe = requireNonNull(process).getOutputStream();
      pipe.write((line + "\n").getBytes(UTF_8));
      pipe.flush();
    } catch (IOException e) {
      throw new UncheckedIOException("The node has stopped", e);
    }
  }

  Path logFile() {
    return requireNonNull(home).resolve("node.log");
  }

  String log() {
    try {
      return new String(Files.readAllBytes(logFile()), UTF_8);
    } catch (IOException e) {
      return "The log cannot be read: " + e;
    }
  }

  synchronized void stop() {
    resume();
    try {
      if (process != null) {
        if (spec.dataDirectory().isPresent()) {
          // Process.destroy would also close the pipe, and so delete the jars during the flush.
          process.toHandle().destroy();
          process.onExit().completeOnTimeout(process, FLUSH_SECONDS, TimeUnit.SECONDS).join();
        }
        process.destroyForcibly().onExit().join();
      }
      if (home != null) {
        NodeMain.delete(home);
      }
      if (lock != null) {
        lock.close();
      }
      Runtime.getRuntime().removeShutdownHook(stopOnExit);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (IllegalStateException shuttingDown) {
      // The hook cannot be removed while it runs, and need not be.
    }
  }
}
