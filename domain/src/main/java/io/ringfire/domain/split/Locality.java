package io.ringfire.domain.split;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where an engine should run a task. */
public final class Locality {
  private Locality() {}

  /**
   * The replicas, and then the engine's only host if it has just one. Spark in local mode never
   * starts a task that prefers another host once one of the same stage has run where it preferred.
   */
  public static List<String> hosts(List<String> replicas, Optional<String> onlyHost) {
    return replicas.isEmpty()
        ? replicas
        : Stream.concat(replicas.stream(), onlyHost.stream()).distinct().toList();
  }
}
