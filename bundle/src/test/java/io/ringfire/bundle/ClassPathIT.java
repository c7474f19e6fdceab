package io.ringfire.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("process")
class ClassPathIT {
  /** Gives the job a port that is closed, since it should not get so far as to connect. */
  static List<String> firstUse(Path home, String jars) throws Exception {
    try (Socket closed = new Socket()) {
      closed.bind(new InetSocketAddress("127.0.0.1", 0));
      Map<String, String> configuration =
          Map.of(
              "spark.ui.enabled",
              "false",
              "spark.cassandra.connection.host",
              "127.0.0.1:" + closed.getLocalPort());
      return SparkHome.all()
          .get(0)
          .submit(
              home,
              List.of("--master", "local", "--jars", jars),
              configuration,
              FirstUseJob.class,
              "ks")
          .lines();
    }
  }

  /** The line that the job prints for each way into Ringfire. */
  static List<String> outcomes(Path home, String jars) throws Exception {
    List<String> lines = firstUse(home, jars);
    List<String> ways =
        lines.stream().filter(line -> line.matches("(RDD|catalog|format|extensions): .*")).toList();
    assertThat(ways).as(String.join("\n", lines)).hasSize(4);
    return ways;
  }

  /** Every way must fail with these words. */
  static void assertRefused(Path home, String jars, String... words) throws Exception {
    assertThat(outcomes(home, jars)).allSatisfy(line -> assertThat(line).contains(words));
  }

  @Test
  void aJarWithTheOtherConnectorsClassIsNamed(@TempDir Path home) throws Exception {
    Path other = home.resolve("old-connector.jar");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(other))) {
      jar.putNextEntry(new JarEntry("com/datastax/spark/connector/util/SerialShutdownHooks.class"));
    }

    assertRefused(home, Bundle.JAR + "," + other, "DataStax connector", "Remove old-connector.jar");
  }
}
