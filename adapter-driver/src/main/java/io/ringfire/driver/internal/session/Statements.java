package io.ringfire.driver.internal.session;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.cql.PreparedStatement;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javax.inject.Inject;
import javax.inject.Singleton;

/**
 * Prepares each statement once for a session. The driver's own cache holds them weakly, and so
 * would prepare again between one task and the next.
 */
@Singleton
public final class Statements {
  /** A stream may write a new literal into its conditions for every batch. */
  private static final int MOST_KEPT = 1000;

  private final CqlSession session;
  private final Map<String, CompletableFuture<PreparedStatement>> prepared =
      Collections.synchronizedMap(
          new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(
                Map.Entry<String, CompletableFuture<PreparedStatement>> eldest) {
              return size() > MOST_KEPT;
            }
          });

  @Inject
  Statements(CqlSession session) {
    this.session = session;
  }

  /** The action completes the sentence "Cannot ..." if the server refuses the statement. */
  public PreparedStatement prepare(String cql, String action) {
    CompletableFuture<PreparedStatement> statement =
        prepared.computeIfAbsent(cql, text -> session.prepareAsync(text).toCompletableFuture());
    try {
      return Failures.await(action, statement);
    } finally {
      if (statement.isCompletedExceptionally()) {
        prepared.remove(cql, statement);
      }
    }
  }
}
