/**
 * Reads that a job describes with conditions in CQL, limits and an order, where an engine would
 * give filters.
 */
@NullMarked
package io.ringfire.domain.where;

import org.jspecify.annotations.NullMarked;
