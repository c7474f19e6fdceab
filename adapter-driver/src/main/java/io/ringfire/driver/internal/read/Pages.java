package io.ringfire.driver.internal.read;

import com.datastax.oss.driver.api.core.cql.AsyncResultSet;
import com.datastax.oss.driver.api.core.cql.BoundStatement;
import io.ringfire.domain.pacing.PageSizer;
import io.ringfire.domain.read.RowLimit;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.recovery.Fault;
import io.ringfire.driver.internal.session.Failures;
import io.ringfire.driver.internal.session.GaveUp;
import io.ringfire.driver.internal.session.Request;
import io.ringfire.driver.internal.session.Sender;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The pages of a series of queries, in order, fetched while the reader works on earlier ones.
 *
 * <p>A few queries are open at once, and each runs a few pages ahead, which bounds the memory. The
 * next page is asked for on the driver's thread, as soon as the one before has come.
 *
 * @param <T> what each query is made from
 */
final class Pages<T> implements AutoCloseable {
  private static final int PAGES_AHEAD = 2;

  /** New queries wait for this fraction of the room to be free, so that they share a packet. */
  private static final int REFILL_FRACTION = 4;

  private final Sender sender;
  private final Iterator<T> waiting;
  private final Function<T, @Nullable BoundStatement> requests;
  private final int mostOpen;
  private final PageSizer sizer;
  private final int limit;
  private final Deque<Query> open = new ArrayDeque<>();
  private @Nullable Query current;
  private @Nullable Throwable failure;
  private boolean closed;

  private final class Query {
    private final T subject;
    private final Queue<AsyncResultSet> pages = new ArrayDeque<>(PAGES_AHEAD);
    private @Nullable BoundStatement nextPage;
    private boolean inFlight;
    private boolean dropped;

    Query(T subject) {
      this.subject = subject;
      this.nextPage = requests.apply(subject);
    }
  }

  /** One page. After a timeout it asks for fewer rows. */
  private final class PageRequest implements Request {
    private final BoundStatement statement;
    private volatile int rows;

    PageRequest(BoundStatement statement, int rows) {
      this.statement = statement;
      this.rows = statement.getPagingState() == null ? rows : PageSizer.continuing(rows, limit);
    }

    @Override
    public BoundStatement statement(int repeats) {
      return statement.setPageSize(rows);
    }

    @Override
    public boolean survives(Fault fault) {
      if (fault != Fault.TOO_LARGE) {
        rows = sizer.after(fault, rows);
      }
      return true;
    }
  }

  /** Takes {@code requests} to give the first request of a query, or null if it has no rows. */
  Pages(
      Sender sender,
      ScanPlan plan,
      Iterator<T> subjects,
      Function<T, @Nullable BoundStatement> requests,
      int mostOpen) {
    this.sender = sender;
    this.waiting = subjects;
    this.requests = requests;
    this.mostOpen = mostOpen;
    this.sizer = new PageSizer(plan.columns().size(), plan.settings());
    this.limit = plan.limit() == null ? RowLimit.ALL : plan.limit().rows();
  }

  /** Leaves the current query for the next, and gives what that was made from; null at the end. */
  @Nullable T nextQuery() {
    dropCurrent();
    refill();
    synchronized (this) {
      current = open.peekFirst();
      return current == null ? null : current.subject;
    }
  }

  /** The current query's next page that has rows, or null at its end. */
  synchronized @Nullable AsyncResultSet nextPage() {
    Query query = current;
    while (true) {
      requireUsable();
      AsyncResultSet page = query == null ? null : query.pages.poll();
      if (query == null || (page == null && !query.inFlight)) {
        return null;
      } else if (page != null) {
        fetch(query);
        return page;
      }
      sender.pacing().glance(this);
    }
  }

  /** The next page of any query, or null at the end of the last. */
  @Nullable AsyncResultSet take() {
    AsyncResultSet page = nextPage();
    while (page == null && nextQuery() != null) {
      page = nextPage();
    }
    return page;
  }

  /** Answers still on their way are dropped. Cancelling them would strain a shared connection. */
  @Override
  public synchronized void close() {
    closed = true;
    sender.close();
    open.clear();
    current = null;
    notifyAll();
  }

  private synchronized void dropCurrent() {
    if (current != null) {
      open.removeFirst().dropped = true;
      current = null;
    }
  }

  /**
   * The lock is not held while a subject is taken. That may run a whole Spark stage, which may wait
   * for the very thread of the driver that would be waiting for the lock.
   */
  private void refill() {
    for (int room = room(); room > 0 && waiting.hasNext(); room--) {
      Query query = new Query(waiting.next());
      synchronized (this) {
        requireUsable();
        open.addLast(query);
        fetch(query);
      }
    }
  }

  private synchronized int room() {
    requireUsable();
    int most = sizer.openQueries(sender.window(mostOpen));
    int room = most - open.size();
    return room >= most / REFILL_FRACTION ? room : 0;
  }

  private void requireUsable() {
    sender.pacing().requireAlive();
    if (closed) {
      throw new IllegalStateException(
          "Cannot " + sender.pacing().action() + ": the cursor is closed.");
    } else if (failure != null) {
      throw Failures.of(sender.pacing().action(), failure);
    }
  }

  private void fetch(Query query) {
    BoundStatement statement = query.nextPage;
    if (statement == null || query.inFlight || query.pages.size() >= PAGES_AHEAD) {
      return;
    }
    query.inFlight = true;
    PageRequest request =
        new PageRequest(
            statement,
            query.equals(open.peekFirst())
                ? sizer.nextPageRows()
                : sizer.nextPageRows(open.size()));
    var unused =
        sender.send(request).whenComplete((page, error) -> arrived(query, request, page, error));
  }

  private synchronized void arrived(
      Query query, PageRequest request, AsyncResultSet page, @Nullable Throwable error) {
    query.inFlight = false;
    if (closed || failure != null || query.dropped) {
      return;
    }
    try {
      if (error != null && GaveUp.faultOf(error) == Fault.TOO_LARGE && request.rows > 1) {
        sizer.after(Fault.TOO_LARGE, request.rows);
        fetch(query);
      } else if (error != null) {
        failure = error;
      } else {
        // A page may be empty although more follow, so only the paging state tells the end.
        ByteBuffer pagingState = page.getExecutionInfo().getPagingState();
        query.nextPage = pagingState == null ? null : request.statement.setPagingState(pagingState);
        sizer.observe(page.remaining(), page.getExecutionInfo().getResponseSizeInBytes());
        if (page.remaining() > 0) {
          query.pages.add(page);
        }
        fetch(query);
      }
    } catch (RuntimeException | Error e) {
      // The future would swallow it, and the reader would take the query for finished.
      failure = e;
    }
    if (failure != null || query.equals(current)) {
      notifyAll();
    }
  }
}
