package io.ringfire.sparkcommon.internal;

import io.ringfire.ports.ShippedFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;

/** The files of {@code --files} and {@code SparkContext.addFile}. */
public final class SparkShippedFiles implements ShippedFiles {
  /** YARN and Kubernetes put them into the working folder instead. */
  @Override
  public Optional<Path> find(String name) {
    return SparkEnv.get() == null
        ? Optional.empty()
        : Stream.of(SparkFiles.get(name), name)
            .map(Path::of)
            .filter(Files::isRegularFile)
            .findFirst();
  }
}
