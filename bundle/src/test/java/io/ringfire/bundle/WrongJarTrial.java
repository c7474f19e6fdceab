package io.ringfire.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** It needs the bundles of both lines and the DataStax connector, which release/versions builds. */
class WrongJarTrial {
  private static final Path INCUMBENT =
      Bundle.ROOT.resolve("benchmarks/target/spark-3.5/incumbent.jar");

  @TempDir Path home;

  @Test
  void theOtherLinesBundle() throws Exception {
    String other = "ringfire-" + (Bundle.LINE.equals("spark-4") ? "spark-3.5" : "spark-4") + ".jar";

    List<String> ways = ClassPathIT.outcomes(home, Bundle.JAR.resolveSibling(other).toString());

    for (String way : ways) {
      if (way.startsWith("catalog") && !Bundle.LINE.equals("spark-4")) {
        // The catalog implements an interface of Spark 4, so none of its code can run.
        assertThat(way).contains("NoClassDefFoundError", "ProcedureCatalog");
      } else {
        assertThat(way).contains("holds " + other, "Use only " + Bundle.JAR.getFileName());
      }
    }
  }

  @Test
  void theIncumbentAfterTheBundle() throws Exception {
    ClassPathIT.assertRefused(home, Bundle.JAR + "," + INCUMBENT, "Remove incumbent.jar");
  }

  /** Its catalog and its format then run in place of ours, and only the log can tell. */
  @Test
  void theIncumbentBeforeTheBundle() throws Exception {
    assertThat(ClassPathIT.firstUse(home, INCUMBENT + "," + Bundle.JAR))
        .anyMatch(line -> line.matches("RDD: .*Remove incumbent.jar.*"))
        .anyMatch(line -> line.matches(".*ERROR.*Remove incumbent.jar.*"));
  }
}
