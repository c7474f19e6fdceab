package io.ringfire.driver.internal.read;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.CqlIdentifier;
import com.datastax.oss.driver.api.core.cql.AsyncResultSet;
import com.datastax.oss.driver.api.core.cql.Row;
import com.datastax.oss.driver.api.core.metadata.Node;
import com.datastax.oss.driver.api.core.metadata.TokenMap;
import io.ringfire.domain.pacing.PageSizer;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.driver.internal.session.Failures;
import io.ringfire.ports.Lookup;
import io.ringfire.ports.LookupCursor;
import io.ringfire.ports.RowCursor;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The lookups of a join with a table that has one row for each key. Keys with the same replicas
 * share a request, since most of what a small read costs a server is the request itself.
 *
 * @param <T> the class of their origins
 */
final class SharedLookups<T> implements LookupCursor<T> {
  /** Hosted services refuse an IN of more than twenty partitions. */
  static final int KEYS_PER_REQUEST = 16;

  private static final int MOST_AHEAD = 256;

  /** The request is null for a key that no row can have. */
  private record Ahead<T>(Lookup<T> lookup, @Nullable ByteBuffer key, @Nullable Request request) {}

  private static final class Request {
    private final Set<ByteBuffer> keys = new HashSet<>();
    private final Map<ByteBuffer, Row> found = new HashMap<>();
    private @Nullable CompletionStage<AsyncResultSet> unread;
  }

  private final ScanPlan plan;
  private final Iterator<Lookup<T>> waiting;
  private final Function<Lookup<T>, Optional<Piece>> pieceOf;
  private final Function<ByteBuffer, Set<Node>> replicasOf;
  private final Function<List<ByteBuffer>, CompletionStage<AsyncResultSet>> sender;
  private final PageSizer sizer;
  private final DriverCursor rows;
  private final Queue<Ahead<T>> ahead = new ArrayDeque<>();
  private @Nullable Ahead<T> current;
  private boolean closed;

  SharedLookups(
      ScanPlan plan,
      Iterator<Lookup<T>> lookups,
      Function<Lookup<T>, Optional<Piece>> pieceOf,
      TokenMap tokens,
      Function<List<ByteBuffer>, CompletionStage<AsyncResultSet>> sender,
      BiFunction<ScanPlan, Lookup<T>, RowCursor> reread) {
    CqlIdentifier keyspace = CqlIdentifier.fromInternal(plan.table().name().keyspace());
    this.plan = plan;
    this.waiting = lookups;
    this.pieceOf = pieceOf;
    this.replicasOf = key -> tokens.getReplicas(keyspace, key);
    this.sender = sender;
    this.sizer = new PageSizer(plan.columns().size(), plan.settings());
    this.rows =
        new DriverCursor(
            plan,
            () -> null,
            this::close,
            wider -> reread.apply(wider, requireNonNull(current).lookup));
  }

  @Override
  public @Nullable T next() {
    if (closed) {
      throw new IllegalStateException(
          "Cannot " + Readers.action(plan.table()) + ": the cursor is closed.");
    }
    int most = sizer.openQueries(MOST_AHEAD);
    if (ahead.size() <= most / 2) {
      sendUntil(most);
    }
    current = ahead.poll();
    Request request = current == null ? null : current.request;
    if (current == null || request == null) {
      rows.show(Collections.emptyIterator(), 0);
    } else {
      int bytes = await(request);
      Row row = request.found.get(current.key);
      rows.show(row == null ? Collections.emptyIterator() : List.of(row).iterator(), bytes);
    }
    return current == null ? null : current.lookup.origin();
  }

  @Override
  public RowCursor rows() {
    return rows;
  }

  @Override
  public void close() {
    closed = true;
  }

  private void sendUntil(int most) {
    Map<Set<Node>, Request> filling = new HashMap<>();
    while (ahead.size() < most && waiting.hasNext()) {
      Lookup<T> lookup = waiting.next();
      if (!(pieceOf.apply(lookup).orElse(null) instanceof Piece.Partition partition)) {
        ahead.add(new Ahead<>(lookup, null, null));
        continue;
      }
      ByteBuffer key = partition.key().get(0);
      Set<Node> replicas = replicasOf.apply(key);
      Request request = filling.computeIfAbsent(replicas, unused -> new Request());
      request.keys.add(key);
      ahead.add(new Ahead<>(lookup, key, request));
      if (request.keys.size() == KEYS_PER_REQUEST) {
        send(request);
        filling.remove(replicas);
      }
    }
    filling.values().forEach(this::send);
  }

  private void send(Request request) {
    request.unread = sender.apply(List.copyOf(request.keys));
  }

  /** Gives the bytes of the answer the first time, and 0 afterwards. */
  private int await(Request request) {
    int bytes = 0;
    while (request.unread != null) {
      AsyncResultSet page = Failures.await(Readers.action(plan.table()), request.unread);
      int size = page.getExecutionInfo().getResponseSizeInBytes();
      sizer.observe(page.remaining(), size);
      bytes += size;
      page.currentPage()
          .forEach(row -> request.found.put(row.getBytesUnsafe(plan.columns().size()), row));
      request.unread = page.hasMorePages() ? page.fetchNextPage() : null;
    }
    return bytes;
  }
}
