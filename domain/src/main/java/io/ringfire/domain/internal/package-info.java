/** What Ringfire's modules share, and jobs must not use. */
@NullMarked
package io.ringfire.domain.internal;

import org.jspecify.annotations.NullMarked;
