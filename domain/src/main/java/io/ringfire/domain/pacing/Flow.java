package io.ringfire.domain.pacing;

import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import java.util.Optional;

/** The way in which rows go, and the options that belong to it. */
public enum Flow {
  READ,
  WRITE;

  private static final int MOST_TASKS_COUNTED = 256;

  /** The most rows a second for all tasks together. */
  public Optional<Double> jobRows(Settings settings) {
    return settings.find(this == READ ? Options.JOB_READ_ROWS : Options.JOB_WRITE_ROWS);
  }

  /** The most MiB a second for all tasks together. */
  public Optional<Double> jobMiB(Settings settings) {
    return settings.find(this == READ ? Options.JOB_READ_THROUGHPUT : Options.JOB_WRITE_THROUGHPUT);
  }

  /** The most MiB a second for one task. */
  public Optional<Double> taskMiB(Settings settings) {
    return settings.find(this == READ ? Options.READ_THROUGHPUT : Options.WRITE_THROUGHPUT);
  }

  public boolean hasJobLimit(Settings settings) {
    return jobRows(settings).isPresent() || jobMiB(settings).isPresent();
  }

  /** Whether the engine is told of the counts. */
  public boolean isMetered(Settings settings) {
    return settings.get(this == READ ? Options.READ_METRICS : Options.WRITE_METRICS);
  }

  /** The most rows in one request, so that a limited job flows and does not come in bursts. */
  public int rowsPerRequest(Settings settings) {
    return slice(jobRows(settings), settings);
  }

  /** The same in bytes. */
  public int bytesPerRequest(Settings settings) {
    return slice(jobMiB(settings).map(mib -> mib * (1 << 20)), settings);
  }

  /**
   * A write waits before each request. A read pays later, and each task may be a dozen pages ahead,
   * so many tasks get smaller ones.
   */
  private int slice(Optional<Double> perSecond, Settings settings) {
    int tasks =
        this == READ
            ? Math.min(MOST_TASKS_COUNTED, settings.find(Options.TASKS_AT_ONCE).orElse(1))
            : 1;
    return perSecond
        .map(rate -> (int) Math.max(1, rate / Math.max(50, 12 * tasks)))
        .orElse(Integer.MAX_VALUE);
  }
}
