package io.ringfire.driver.internal;

import io.ringfire.driver.internal.session.Timers;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Shares one resource among all who ask with an equal key, and closes it once it has been idle.
 *
 * @param <K> the key
 * @param <R> the resource
 */
final class SharedPool<K, R> {
  private final Function<K, R> opener;
  private final Consumer<R> closer;
  private final Function<K, Duration> keepAlive;
  private final Map<K, Entry> entries = new HashMap<>();
  private final ScheduledThreadPoolExecutor timer = Timers.daemon("ringfire-idle-sessions");

  SharedPool(Function<K, R> opener, Consumer<R> closer, Function<K, Duration> keepAlive) {
    this.opener = opener;
    this.closer = closer;
    this.keepAlive = keepAlive;
  }

  /** One user's hold on a resource. Releasing it twice is harmless. */
  record Lease<R>(R resource, Runnable release) {}

  Lease<R> acquire(K key) {
    Entry entry = join(key);
    AtomicBoolean released = new AtomicBoolean();
    Runnable release =
        () -> {
          if (released.compareAndSet(false, true)) {
            leave(key, entry);
          }
        };
    try {
      // Opening is slow, so it holds only this entry's lock.
      return new Lease<>(entry.open(key), release);
    } catch (RuntimeException | Error e) {
      release.run();
      throw e;
    }
  }

  /** Forgets every resource, and closes each as soon as nobody holds it. */
  synchronized void evict() {
    Map<K, Entry> forgotten = Map.copyOf(entries);
    entries.clear();
    forgotten.forEach(this::expire);
  }

  private synchronized Entry join(K key) {
    Entry entry = entries.computeIfAbsent(key, unused -> new Entry());
    entry.users++;
    if (entry.expiry != null) {
      entry.expiry.cancel(false);
    }
    return entry;
  }

  private synchronized void leave(K key, Entry entry) {
    if (--entry.users == 0) {
      long delay =
          entry.resource == null || !entry.equals(entries.get(key))
              ? 0
              : keepAlive.apply(key).toMillis();
      entry.expiry = timer.schedule(() -> expire(key, entry), delay, TimeUnit.MILLISECONDS);
    }
  }

  private synchronized void expire(K key, Entry entry) {
    R resource = entry.resource;
    if (entry.users == 0) {
      entries.remove(key, entry);
      entry.resource = null;
      if (resource != null) {
        closer.accept(resource);
      }
    }
  }

  private final class Entry {
    private int users;
    private @Nullable ScheduledFuture<?> expiry;
    private volatile @Nullable R resource;

    synchronized R open(K key) {
      R opened = resource;
      if (opened == null) {
        opened = opener.apply(key);
        resource = opened;
      }
      return opened;
    }
  }
}
