package io.ringfire.ports;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Finds the files that an engine has shipped with a job. The service loader finds its
 * implementations.
 */
public interface ShippedFiles {
  /** This JVM's copy of the file with a name, if it has one. */
  Optional<Path> find(String name);

  /** Reads a file on one of the engine's file systems, unless no engine runs. */
  Optional<byte[]> fetch(URI location) throws IOException;
}
