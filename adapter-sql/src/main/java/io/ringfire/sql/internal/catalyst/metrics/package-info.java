/** Ringfire's counts as SQL metrics. */
@NullMarked
package io.ringfire.sql.internal.catalyst.metrics;

import org.jspecify.annotations.NullMarked;
