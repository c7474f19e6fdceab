package io.ringfire.domain.read;

import io.ringfire.domain.schema.CqlType;
import java.io.Serializable;
import java.util.List;

/**
 * Conditions that a job wrote in CQL, with the canonical values of their markers.
 *
 * @param choosesPartitions whether they name the partitions or their tokens, so that one request
 *     reads them all
 */
public record Clause(
    String cql, List<CqlType> types, List<Object> values, boolean choosesPartitions)
    implements Serializable {
  public static final Clause NONE = new Clause("", List.of(), List.of(), false);

  public Clause {
    types = List.copyOf(types);
    values = List.copyOf(values);
  }
}
