package io.ringfire.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.testkit.CassandraExtension;
import io.ringfire.testkit.TestKeyspace;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(CassandraExtension.class)
class BundleIT {
  private static final Path ROOT = Path.of(System.getProperty("ringfire.root"));
  private static final String LINE = System.getProperty("spark.line");
  private static final Path BUNDLE = ROOT.resolve("bundle/target/ringfire-" + LINE + ".jar");

  @Test
  void holdsNothingThatCouldClashWithSparkOrAJob() throws IOException {
    List<String> allowed =
        List.of(
            "io/ringfire/",
            "com/datastax/",
            "org/apache/spark/sql/cassandra/",
            "org/reactivestreams/");
    try (JarFile jar = new JarFile(BUNDLE.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .contains("com/datastax/oss/driver/api/core/CqlSession.class")
          .filteredOn(name -> allowed.stream().noneMatch(name::startsWith))
          .isEmpty();
    }
  }

  @Test
  void aloneServesAJobWhoseExecutorsAreSeparateJvms(TestKeyspace keyspace, @TempDir Path home)
      throws Exception {
    for (String table : List.of("from_records", "from_rows")) {
      keyspace.execute(
          "CREATE TABLE $ks." + table + " (k int PRIMARY KEY, v text, numbers list<bigint>)");
    }
    Map<String, String> configuration = new HashMap<>(keyspace.cassandra().options());
    keyspace.execute("CREATE TABLE $ks.numbers (k int PRIMARY KEY, n int)");
    keyspace.execute("CREATE TABLE $ks.counters (k int PRIMARY KEY, n counter)");
    Path profile =
        Files.writeString(
            Files.createDirectory(home.resolve("elsewhere")).resolve("driver.conf"),
            "datastax-java-driver.basic.contact-points = [\"%s:%d\"]"
                .formatted(
                    keyspace.cassandra().contactPoint().getHostString(),
                    keyspace.cassandra().contactPoint().getPort()));
    configuration.put("spark.files", profile.toString());
    configuration.put("spark.ui.port", "0");
    configuration.put("spark.cassandra.connection.ssl.trustStore.password", "s3cret");
    configuration.put("spark.kryo.registrator", "io.ringfire.spark.CassandraKryoRegistrator");
    configuration.put("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    configuration.put(
        "spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    configuration.put(
        "spark.sql.catalog.c", "com.datastax.spark.connector.datasource.CassandraCatalog");
    configuration.put(
        "spark.sql.extensions", "com.datastax.spark.connector.CassandraSparkExtensions");

    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(
        List.of(
            "@" + ROOT.resolve("bin/spark-jvm.options"),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            installSpark(home) + File.separator + "*"));
    command.addAll(
        List.of(
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1,1024]",
            "--jars",
            BUNDLE.toString()));
    configuration.forEach((key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
    command.addAll(
        List.of("--class", ClusterJob.class.getName(), jobJar(home).toString(), keyspace.name()));
    Path output = home.resolve("output");
    ProcessBuilder submit =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    submit
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                System.getProperty("scala.binary")));
    Process job = submit.start();
    if (!job.waitFor(5, TimeUnit.MINUTES)) {
      job.descendants().forEach(ProcessHandle::destroyForcibly);
      job.destroyForcibly();
    }

    String host = keyspace.cassandra().contactPoint().getAddress().getHostAddress();
    assertThat(Files.readAllLines(output).stream().filter(line -> !line.contains(" INFO ")))
        .contains(
            "cassandra [499500][v7]",
            "org.apache.spark.sql.cassandra [499500][v7]",
            "merged [[set], [new]]",
            "rows read in other JVMs 1000",
            "left 0",
            "written 180, recorded 20",
            "counters refused true",
            "UI shows metrics true, a password false",
            "hosts " + host + " " + host,
            "Kryo [3, [v1[1], v2[2], v3[3]], 2, 1, 999, " + host + "]",
            "Java [3, [v1[1], v2[2], v3[3]], 2, 1, 999, " + host + "]");
    assertThat(job.waitFor()).isZero();
    assertThat(Files.readAllLines(output))
        .noneMatch(line -> line.contains("s3cret"))
        .filteredOn(line -> line.contains("Finished the write to " + keyspace.name() + ".numbers"))
        .singleElement()
        .asString()
        .contains("180 rows", "20 rows rejected");
    assertThat(keyspace.execute("SELECT k, v FROM $ks.from_rows"))
        .hasSize(1000)
        .allMatch(row -> row.getString(1).equals("v" + row.getInt(0)));
  }

  /** Lays out Spark's jars as a distribution has them, which is where executors look. */
  private static Path installSpark(Path home) throws IOException {
    Files.createFile(home.resolve("RELEASE"));
    Path jars = Files.createDirectory(home.resolve("jars"));
    for (String jar :
        Files.readString(ROOT.resolve("bundle/target/" + LINE + "/spark.classpath"))
            .strip()
            .split(File.pathSeparator)) {
      Files.copy(Path.of(jar), jars.resolve(Path.of(jar).getFileName()));
    }
    return jars;
  }

  private static Path jobJar(Path home) throws IOException {
    Path path = home.resolve("job.jar");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(path))) {
      for (Class<?> type : ClusterJob.class.getNestMembers()) {
        String name = type.getName().replace('.', '/') + ".class";
        jar.putNextEntry(new JarEntry(name));
        try (InputStream content = type.getResourceAsStream("/" + name)) {
          content.transferTo(jar);
        }
      }
    }
    return path;
  }
}
