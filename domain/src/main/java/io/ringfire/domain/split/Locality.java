package io.ringfire.domain.split;

import java.util.List;
import java.util.Optional;

/** Where an engine should run a task. */
public final class Locality {
  private Locality() {}

  /**
   * The replicas, unless the engine has just one host. Spark in local mode never starts a task that
   * prefers another host once one of the same stage has run where it preferred.
   */
  public static List<String> hosts(List<String> replicas, Optional<String> onlyHost) {
    return onlyHost.map(List::of).orElse(replicas);
  }
}
