package io.ringfire.spark.internal.rdd;

import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.split.TokenShares;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a job's object to the share of the ring that holds its partition key.
 *
 * @param <T> the class of the objects
 */
public record TokenPlacement<T>(
    Table table, KeyReader<T> keys, ShippedShares shipped, Settings settings)
    implements Serializable {

  TokenShares shares() {
    return shipped.get();
  }

  /** An object without a key goes to the first share. */
  ToIntFunction<@Nullable T> start() {
    Function<@Nullable T, @Nullable List<Object>> keyOf = keys.start();
    Function<List<Object>, BigInteger> tokens =
        Clusters.PROVIDER.call(settings, cluster -> cluster.tokens(table));
    TokenShares shares = shares();
    return object -> {
      List<Object> key = keyOf.apply(object);
      return key == null ? 0 : shares.partitionOf(tokens.apply(key));
    };
  }
}
