package io.ringfire.driver.internal.session;

import java.util.concurrent.ScheduledThreadPoolExecutor;

/** Timers that hold up no exit of the JVM, and forget at once what is cancelled. */
public final class Timers {
  private Timers() {}

  public static ScheduledThreadPoolExecutor daemon(String name) {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              // It is started by some task, whose thread-locals it would otherwise keep for ever.
              Thread thread = new Thread(null, task, name, 0, false);
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    return timer;
  }
}
