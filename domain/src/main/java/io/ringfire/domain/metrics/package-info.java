/** What is counted of a read or a write. */
@NullMarked
package io.ringfire.domain.metrics;

import org.jspecify.annotations.NullMarked;
