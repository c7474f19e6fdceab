package io.ringfire.driver.internal.session;

import com.datastax.oss.driver.api.core.AllNodesFailedException;
import com.datastax.oss.driver.api.core.CqlIdentifier;
import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.DriverTimeoutException;
import com.datastax.oss.driver.api.core.NodeUnavailableException;
import com.datastax.oss.driver.api.core.RequestThrottlingException;
import com.datastax.oss.driver.api.core.connection.BusyConnectionException;
import com.datastax.oss.driver.api.core.connection.ClosedConnectionException;
import com.datastax.oss.driver.api.core.connection.FrameTooLongException;
import com.datastax.oss.driver.api.core.connection.HeartbeatException;
import com.datastax.oss.driver.api.core.loadbalancing.NodeDistance;
import com.datastax.oss.driver.api.core.metadata.TokenMap;
import com.datastax.oss.driver.api.core.servererrors.BootstrappingException;
import com.datastax.oss.driver.api.core.servererrors.InvalidQueryException;
import com.datastax.oss.driver.api.core.servererrors.OverloadedException;
import com.datastax.oss.driver.api.core.servererrors.QueryConsistencyException;
import com.datastax.oss.driver.api.core.servererrors.ReadTimeoutException;
import com.datastax.oss.driver.api.core.servererrors.ServerError;
import com.datastax.oss.driver.api.core.servererrors.UnavailableException;
import com.datastax.oss.driver.api.core.servererrors.WriteTimeoutException;
import io.ringfire.domain.recovery.Fault;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells from the driver's error what became of an attempt. The protocol has one code for all that
 * is invalid, so its words decide.
 */
final class Faults {
  /** The last two are no matter of size, but plain rows, and single ones, get past them. */
  private static final Pattern TOO_LARGE =
      Pattern.compile(
          "Batch too large|oversized mutation|too big|exceeds allowed maximum|Guardrail (page_size|partition_keys_in_select|in_select_cartesian_product|unlogged_batch_across_partitions|group_by|user_timestamps) ");

  private static final Pattern UNKNOWN_TABLE =
      Pattern.compile(
          "(?i)^(table|keyspace) \\S+ does not exist|^unconfigured table|^Undefined column name");

  /** What would be said of any row. Guardrails on the size of values are about one. */
  private static final Pattern OF_ANY_ROW =
      Pattern.compile(
          "(?i)Guardrail (?!\\w*(value_size|collection_\\w*size|items_per_collection|sai_\\w*term_size|timestamp) )|consistency ?level|for conditional update");

  private Faults() {}

  /** Takes the request's keyspace, if it has one. */
  static Fault of(Throwable failure, CqlSession session, @Nullable CqlIdentifier keyspace) {
    Throwable error = telling(failure);
    String words = String.valueOf(error.getMessage());
    if (error instanceof UnavailableException unavailable) {
      return canBeMet(unavailable, session, keyspace) ? Fault.UNAVAILABLE : Fault.REFUSED;
    } else if (words.startsWith("Unable to perform authorization")) {
      // The node could not read the permissions from their replicas.
      return Fault.UNAVAILABLE;
    } else if (words.startsWith("Replica filtering protection")) {
      return Fault.TOO_LARGE;
    } else if (error instanceof OverloadedException
        || error instanceof RequestThrottlingException) {
      // Hints are counted only once a write is under way.
      return words.contains("hints") ? Fault.TIMEOUT : Fault.OVERLOADED;
    } else if (error instanceof ReadTimeoutException || error instanceof WriteTimeoutException) {
      return Fault.TIMEOUT;
    } else if (error instanceof DriverTimeoutException) {
      return Fault.NO_ANSWER;
    } else if (error instanceof ClosedConnectionException || error instanceof HeartbeatException) {
      return Fault.CONNECTION_LOST;
    } else if (error instanceof QueryConsistencyException || error instanceof ServerError) {
      return Fault.SERVER_FAILED;
    } else if (error instanceof FrameTooLongException) {
      return Fault.TOO_LARGE;
    } else if (error instanceof InvalidQueryException) {
      return invalid(words, session);
    }
    return unwrapped(failure) instanceof AllNodesFailedException
            && wasNotSent(error)
            && !session.isClosed()
        ? Fault.UNREACHABLE
        : Fault.REFUSED;
  }

  static Throwable unwrapped(Throwable failure) {
    return (failure instanceof CompletionException || failure instanceof ExecutionException)
            && failure.getCause() != null
        ? unwrapped(failure.getCause())
        : failure;
  }

  /** The error of a node, where the driver has wrapped that. */
  static Throwable telling(Throwable failure) {
    Throwable error = unwrapped(failure);
    return error instanceof AllNodesFailedException all
        ? all.getAllErrors().values().stream()
            .flatMap(List::stream)
            .reduce((first, later) -> later)
            .orElse(error)
        : error;
  }

  /**
   * A connection that is closing gives an IllegalStateException, and a failure to prepare again a
   * checked exception.
   */
  private static boolean wasNotSent(Throwable error) {
    return error instanceof AllNodesFailedException
        || error instanceof NodeUnavailableException
        || error instanceof BootstrappingException
        || error instanceof BusyConnectionException
        || error instanceof IllegalStateException
        || !(error instanceof RuntimeException || error instanceof Error);
  }

  private static Fault invalid(String words, CqlSession session) {
    if (TOO_LARGE.matcher(words).find()) {
      return Fault.TOO_LARGE;
    } else if (UNKNOWN_TABLE.matcher(words).find()) {
      return session.getMetadata().getNodes().size() > 1 ? Fault.UNKNOWN_TABLE : Fault.REFUSED;
    }
    return OF_ANY_ROW.matcher(words).find() ? Fault.REFUSED : Fault.BAD_VALUE;
  }

  /** No waiting helps where the keyspace has fewer replicas than the consistency level needs. */
  private static boolean canBeMet(
      UnavailableException error, CqlSession session, @Nullable CqlIdentifier keyspace) {
    TokenMap tokens = session.getMetadata().getTokenMap().orElse(null);
    if (keyspace == null
        || tokens == null
        || tokens.getTokenRanges().isEmpty()
        || session.getMetadata().getKeyspace(keyspace).isEmpty()) {
      return error.getRequired() <= session.getMetadata().getNodes().size();
    }
    return error.getRequired()
        <= tokens.getReplicas(keyspace, tokens.getTokenRanges().iterator().next()).stream()
            .filter(
                node ->
                    !error.getConsistencyLevel().isDcLocal()
                        || node.getDistance() == NodeDistance.LOCAL)
            .count();
  }
}
