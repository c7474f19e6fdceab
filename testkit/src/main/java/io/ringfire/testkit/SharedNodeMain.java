package io.ringfire.testkit;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** The process that owns a {@link SharedNode}, since no test JVM lasts for the whole build. */
final class SharedNodeMain {
  static final Duration POLL = Duration.ofMillis(20);

  private SharedNodeMain() {}

  /**
   * Runs the node until the build ends.
   *
   * @param arguments the shared folder, and the id of the process whose end stops the node
   */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    ProcessHandle build = ProcessHandle.of(Long.parseLong(arguments[1])).orElseThrow();
    try (EmbeddedCassandra node = EmbeddedCassandra.builder().quickStart().start()) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> NodeMain.delete(folder)));
      SharedNode.publish(
          folder.resolve(SharedNode.DESCRIPTION),
          node.contactPoint().getPort() + "\n" + node.pid() + "\n" + node.logFile());
      while (isRunning(build)) {
        answerRequests(folder, node);
        LockSupport.parkNanos(POLL.toNanos());
      }
    }
  }

  /** A process that has exited counts as alive until it is reaped, but no longer has a command. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  private static void answerRequests(Path folder, EmbeddedCassandra node) throws IOException {
    try (DirectoryStream<Path> requests =
        Files.newDirectoryStream(folder, "*" + SharedNode.REQUEST)) {
      for (Path request : requests) {
        String command = Files.readString(request);
        Files.delete(request);
        SharedNode.publish(
            folder.resolve(request.getFileName() + SharedNode.ANSWER), answer(command, node));
      }
    }
  }

  private static String answer(String command, EmbeddedCassandra node) {
    try {
      if (command.startsWith(NodeMain.SNAPSHOT)) {
        String[] names = command.substring(NodeMain.SNAPSHOT.length()).split(" ", 2);
        return NodeMain.DONE + node.snapshot(names[0], names[1]);
      }
      String[] lines = command.split("\n", 2);
      node.ask(lines[0], lines[1]);
      return NodeMain.DONE;
    } catch (RuntimeException e) {
      return e.toString();
    }
  }
}
