package io.ringfire.bundle;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** The jar that this build has made. */
final class Bundle {
  static final Path ROOT = Path.of(System.getProperty("ringfire.root"));
  static final String LINE = System.getProperty("spark.line");
  static final Path JAR = ROOT.resolve("bundle/target/ringfire-" + LINE + ".jar");

  private Bundle() {}

  static List<String> classFiles() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      return jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")).toList();
    }
  }
}
