package io.ringfire.testkit;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** What a builder has collected for one node. */
record NodeSpec(
    Optional<Path> dataDirectory,
    int heapMiB,
    boolean passwords,
    boolean quickStart,
    Map<String, String> settings,
    Optional<NodePlace> place) {
  /** Whether the node may be started again on its data. */
  boolean restarts() {
    return dataDirectory.isPresent() || place.isPresent();
  }
}
