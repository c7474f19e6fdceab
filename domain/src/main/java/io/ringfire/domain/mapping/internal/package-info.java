/** Keys that two tables share, for the RDD adapter. Jobs must not use it. */
@NullMarked
package io.ringfire.domain.mapping.internal;

import org.jspecify.annotations.NullMarked;
