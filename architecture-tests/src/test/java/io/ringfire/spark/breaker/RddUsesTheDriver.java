package io.ringfire.spark.breaker;

import com.datastax.oss.driver.api.core.cql.Row;

public record RddUsesTheDriver(Row row) {}
