package io.ringfire.spark;

import io.ringfire.domain.mapping.Naming;

/**
 * A job's own way to match the properties of a bean or record to columns. It can be a lambda.
 *
 * @param <T> the class that it is for
 */
@FunctionalInterface
public interface ColumnMapper<T> extends Naming.Rule {}
