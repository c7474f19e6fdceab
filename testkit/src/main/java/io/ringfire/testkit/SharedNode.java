package io.ringfire.testkit;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * An embedded node that all the test JVMs of one run of Maven use. The first JVM that needs it
 * starts a {@link SharedNodeMain}, which owns the node and stops it when Maven ends. They talk
 * through files in a folder that is named for the Maven process.
 */
final class SharedNode extends NodeCommands implements Cassandra, EmbeddedNode {
  /** Ringfire's own build sets this property to a folder. It is not part of the testkit's API. */
  static final String FOLDER_PROPERTY = "ringfire.testkit.internal.sharedIn";

  /** The file whose lines are the node's port, process id and log file. */
  static final String DESCRIPTION = "node";

  /** Ends the name of a file that holds the arguments of {@link #ask}, a line each. */
  static final String REQUEST = ".request";

  /**
   * Is added to a request's name for its answer: an error message, or {@link NodeMain#DONE} and any
   * result.
   */
  static final String ANSWER = ".answer";

  private static final String MAVEN_MAIN = "org.codehaus.plexus.classworlds.launcher.Launcher";

  private final Path folder;
  private final int port;
  private final long pid;
  private final Path logFile;

  private SharedNode(Path folder) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(DESCRIPTION));
    this.folder = folder;
    this.port = Integer.parseInt(lines.get(0));
    this.pid = Long.parseLong(lines.get(1));
    this.logFile = Path.of(lines.get(2));
  }

  /** The Maven process under which this JVM runs. There is none if an IDE started the JVM. */
  static Optional<ProcessHandle> maven() {
    return Stream.iterate(
            ProcessHandle.current().parent(), Optional::isPresent, p -> p.orElseThrow().parent())
        .flatMap(Optional::stream)
        .filter(process -> process.info().commandLine().orElse("").contains(MAVEN_MAIN))
        .findFirst();
  }

  /** Finds the node that lives as long as the given process, or starts it. */
  static synchronized SharedNode of(ProcessHandle build, Path parentFolder) {
    // A process id alone can come again, and would then find the files of a killed build.
    long started = build.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    Path folder = parentFolder.toAbsolutePath().resolve(build.pid() + "-" + started);
    try {
      Files.createDirectories(folder);
      try (FileChannel file = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
          FileLock unused = file.lock()) {
        if (!Files.exists(folder.resolve(DESCRIPTION))) {
          launch(build, folder);
        }
        return new SharedNode(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot share a node through " + folder + ": " + e, e);
    }
  }

  private static void launch(ProcessHandle build, Path folder) throws IOException {
    Path log = folder.resolve("owner.log");
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                SharedNodeMain.class.getName(),
                folder.toString(),
                String.valueOf(build.pid()))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    if (!await(folder.resolve(DESCRIPTION), builder.start().toHandle())) {
      throw new IllegalStateException("The shared node did not start. " + Files.readString(log));
    }
  }

  /** Whether the file appears before the process ends. */
  private static boolean await(Path file, ProcessHandle process) {
    while (!Files.exists(file) && process.isAlive()) {
      LockSupport.parkNanos(SharedNodeMain.POLL.toNanos());
    }
    return Files.exists(file);
  }

  /** Writes a file so that no other process sees only a part of it. */
  static void publish(Path file, String content) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".draft");
    Files.move(Files.writeString(draft, content), file, ATOMIC_MOVE);
  }

  @Override
  public InetSocketAddress contactPoint() {
    return new InetSocketAddress(NodeFiles.ADDRESS, port);
  }

  @Override
  public long pid() {
    return pid;
  }

  @Override
  public Path logFile() {
    return logFile;
  }

  @Override
  public Path snapshot(String keyspace, String table) {
    return Path.of(request(NodeMain.SNAPSHOT + keyspace + " " + table));
  }

  @Override
  void ask(String line, String action) {
    request(line + "\n" + action);
  }

  private String request(String command) {
    Path request = folder.resolve(UUID.randomUUID() + REQUEST);
    Path answer = folder.resolve(request.getFileName() + ANSWER);
    try {
      publish(request, command);
      if (ProcessHandle.of(pid).filter(node -> await(answer, node)).isEmpty()) {
        throw new IllegalStateException("The shared node has stopped.");
      }
      String text = Files.readString(answer);
      Files.delete(answer);
      if (!text.startsWith(NodeMain.DONE)) {
        throw new IllegalStateException(text);
      }
      return text.substring(NodeMain.DONE.length());
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot reach the shared node through " + folder, e);
    }
  }

  /** Leaves the node running for the next module. */
  @Override
  public void close() {}
}
