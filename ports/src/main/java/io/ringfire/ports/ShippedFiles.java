package io.ringfire.ports;

import java.nio.file.Path;
import java.util.Optional;

/**
 * Finds the files that an engine has shipped with a job. The service loader finds its
 * implementations.
 */
public interface ShippedFiles {
  /** This JVM's copy of the file with a name, if it has one. */
  Optional<Path> find(String name);
}
