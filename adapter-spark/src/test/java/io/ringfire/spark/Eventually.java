package io.ringfire.spark;

import java.util.concurrent.TimeUnit;

/** Waits for what happens in the background, such as an index being built or a batch being run. */
final class Eventually {
  private Eventually() {}

  static void holds(Runnable assertion) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    while (true) {
      try {
        assertion.run();
        return;
      } catch (AssertionError | Exception e) {
        if (System.nanoTime() - deadline > 0) {
          throw e;
        }
        java.util.concurrent.locks.LockSupport.parkNanos(50_000_000);
      }
    }
  }
}
