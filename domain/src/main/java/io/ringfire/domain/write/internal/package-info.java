/** The write times of requests, for the driver adapter. Jobs must not use it. */
@NullMarked
package io.ringfire.domain.write.internal;

import org.jspecify.annotations.NullMarked;
