package io.ringfire.driver;

import com.datastax.oss.driver.api.core.auth.AuthProvider;
import java.util.Map;

/**
 * Decides how to log in. Name the class, which needs a constructor without parameters, in {@code
 * spark.cassandra.auth.conf.factory}.
 */
public interface AuthConfFactory {
  /**
   * Makes the provider for a session.
   *
   * @param custom each {@code spark.cassandra.connection.custom.<name>}, by its name
   */
  AuthProvider authProvider(Map<String, String> custom);
}
