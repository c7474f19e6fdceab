/** The sampling of a table, for the driver adapter. Jobs must not use it. */
@NullMarked
package io.ringfire.domain.split.internal;

import org.jspecify.annotations.NullMarked;
