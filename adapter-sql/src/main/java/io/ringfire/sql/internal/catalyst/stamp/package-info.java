/** The SQL functions {@code ttl} and {@code writetime}. */
@NullMarked
package io.ringfire.sql.internal.catalyst.stamp;

import org.jspecify.annotations.NullMarked;
