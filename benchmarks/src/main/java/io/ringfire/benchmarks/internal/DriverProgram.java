package io.ringfire.benchmarks.internal;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.DefaultConsistencyLevel;
import com.datastax.oss.driver.api.core.cql.BatchStatement;
import com.datastax.oss.driver.api.core.cql.BatchStatementBuilder;
import com.datastax.oss.driver.api.core.cql.BatchType;
import com.datastax.oss.driver.api.core.cql.PreparedStatement;
import com.datastax.oss.driver.api.core.cql.Row;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The jobs on the plain driver, with their input already grouped: about the floor for CQL. */
final class DriverProgram implements Function<Task, Digest> {
  private static final int PARTITIONS_PER_BATCH = 10;
  private static final int WRITES_IN_FLIGHT = 32;
  private static final int LOOKUPS_IN_FLIGHT = 256;
  private static final String COLUMNS = "k, at, name, score, n";
  private static final int RANGES = 16;
  private static final int THREADS = 4;
  private static final int PAGE_ROWS = 5000;

  private final CqlSession session;

  DriverProgram(CqlSession session) {
    this.session = session;
  }

  @Override
  public Digest apply(Task task) {
    if (task.job().writes()) {
      write(task);
      return Digest.NONE;
    }
    return switch (task.job()) {
      case COUNT -> query(task.table(), "count(*)", "", row -> new Digest(row.getLong(0), 0));
      case DISTINCT_KEYS ->
          query(task.table(), "DISTINCT k", "", row -> new Digest(1, row.getLong(0)));
      case GROUP_BY_KEY ->
          query(
              task.table(),
              "k, max(score), count(*)",
              " GROUP BY k",
              row -> Digest.ofGroup(row.getLong(0), row.getDouble(1), row.getLong(2)));
      case JOIN, RDD_JOIN -> lookUp(task);
      default -> scan(task.table());
    };
  }

  /** Sends one batch for each partition, or for ten where each has one row. */
  void write(Task task) {
    PreparedStatement insert =
        session.prepare(
            "INSERT INTO %s.%s (k, at, name, score, n) VALUES (?, ?, ?, ?, ?)"
                .formatted(Job.KEYSPACE, task.table()));
    Layout layout = task.layout();
    boolean mixed = layout == Layout.MIXED;
    int run = layout == Layout.UNIQUE ? PARTITIONS_PER_BATCH : Layout.SORTED_ROWS;
    Semaphore window = new Semaphore(WRITES_IN_FLIGHT);
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    for (long first = 0;
        first < (mixed ? Math.min(task.rows(), Layout.MIXED_PARTITIONS) : task.rows());
        first += mixed ? 1 : run) {
      BatchStatementBuilder batch =
          BatchStatement.builder(BatchType.UNLOGGED)
              .setConsistencyLevel(DefaultConsistencyLevel.LOCAL_QUORUM);
      long end = mixed ? task.rows() : Math.min(task.rows(), first + run);
      for (long id = first; id < end; id += mixed ? Layout.MIXED_PARTITIONS : 1) {
        Sample row = Sample.of(layout, id);
        batch.addStatement(
            insert
                .boundStatementBuilder()
                .setLong(0, row.k())
                .setInstant(1, Instant.ofEpochMilli(row.atMillis()))
                .setString(2, row.name())
                .setDouble(3, row.score())
                .setInt(4, row.n())
                .build());
      }
      window.acquireUninterruptibly();
      session
          .executeAsync(batch.build())
          .whenComplete(
              (result, error) -> {
                failure.compareAndSet(null, error);
                window.release();
              });
    }
    window.acquireUninterruptibly(WRITES_IN_FLIGHT);
    if (failure.get() != null) {
      throw new IllegalStateException("A write to " + task.table() + " failed", failure.get());
    }
  }

  Digest scan(String table) {
    return query(table, COLUMNS, "", DriverProgram::digest);
  }

  private Digest lookUp(Task task) {
    PreparedStatement select =
        session.prepare(
            "SELECT %s FROM %s.%s WHERE k = ?".formatted(COLUMNS, Job.KEYSPACE, task.table()));
    Semaphore window = new Semaphore(LOOKUPS_IN_FLIGHT);
    List<CompletableFuture<Digest>> found = new ArrayList<>();
    for (long i = 0; i < task.keys(); i++) {
      window.acquireUninterruptibly();
      found.add(
          session
              .executeAsync(select.bind(i * Job.KEY_STEP))
              .whenComplete((page, error) -> window.release())
              .thenApply(page -> digest(requireNonNull(page.one())))
              .toCompletableFuture());
    }
    return found.stream().map(CompletableFuture::join).reduce(Digest.NONE, Digest::plus);
  }

  private static Digest digest(Row row) {
    return new Digest(
        1,
        new Sample(
                row.getLong(0),
                requireNonNull(row.getInstant(1)).toEpochMilli(),
                requireNonNull(row.getString(2)),
                row.getDouble(3),
                row.getInt(4))
            .hash());
  }

  private Digest query(String table, String columns, String end, Function<Row, Digest> part) {
    PreparedStatement select =
        session.prepare(
            "SELECT %s FROM %s.%s WHERE token(k) > ? AND token(k) <= ?%s"
                .formatted(columns, Job.KEYSPACE, table, end));
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      return IntStream.range(0, RANGES)
          .mapToObj(
              range -> CompletableFuture.supplyAsync(() -> scan(select, range, part), threads))
          .toList()
          .stream()
          .map(CompletableFuture::join)
          .reduce(Digest.NONE, Digest::plus);
    } finally {
      threads.shutdown();
    }
  }

  private Digest scan(PreparedStatement select, int range, Function<Row, Digest> part) {
    long width = Long.MAX_VALUE / RANGES * 2;
    long start = Long.MIN_VALUE + range * width;
    Digest total = Digest.NONE;
    for (Row row :
        session.execute(
            select
                .bind(start, range == RANGES - 1 ? Long.MAX_VALUE : start + width)
                .setPageSize(PAGE_ROWS))) {
      total = total.plus(part.apply(row));
    }
    return total;
  }
}
