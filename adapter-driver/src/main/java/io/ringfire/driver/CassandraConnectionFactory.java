package io.ringfire.driver;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.CqlSessionBuilder;
import java.util.Map;

/**
 * Opens the session in place of Ringfire. Name the class, which needs a constructor without
 * parameters, in {@code spark.cassandra.connection.factory}.
 */
public interface CassandraConnectionFactory {
  /**
   * Builds a session, once for each JVM and set of options.
   *
   * @param builder set up by all the options. A session from any other builder works too, but reads
   *     and writes more slowly.
   * @param custom each {@code spark.cassandra.connection.custom.<name>}, by its name
   */
  CqlSession createSession(CqlSessionBuilder builder, Map<String, String> custom);
}
