package io.ringfire.benchmarks.internal;

/**
 * What one task cost its client, and the nodes.
 *
 * @param liveHeapMiB the most heap that any garbage collection during the task left in use
 * @param read what a scan found
 * @param nodeCpuSeconds NaN in the client, which cannot see it
 */
record Measurement(
    double wallSeconds, double cpuSeconds, long liveHeapMiB, Digest read, double nodeCpuSeconds) {
  static final String PREFIX = "measured ";

  Measurement(double wallSeconds, double cpuSeconds, long liveHeapMiB, Digest read) {
    this(wallSeconds, cpuSeconds, liveHeapMiB, read, Double.NaN);
  }

  Measurement withNodeCpu(double seconds) {
    return new Measurement(wallSeconds, cpuSeconds, liveHeapMiB, read, seconds);
  }

  double nodeShare() {
    return nodeCpuSeconds / (nodeCpuSeconds + cpuSeconds);
  }

  static Measurement parse(String line) {
    String[] words = line.substring(PREFIX.length()).split(" ");
    return new Measurement(
        Double.parseDouble(words[0]),
        Double.parseDouble(words[1]),
        Long.parseLong(words[2]),
        new Digest(Long.parseLong(words[3]), Long.parseLong(words[4])));
  }

  String toLine() {
    return PREFIX
        + wallSeconds
        + " "
        + cpuSeconds
        + " "
        + liveHeapMiB
        + " "
        + read.rows()
        + " "
        + read.sum();
  }
}
