/** What Ringfire throws, the limits on input, and the hints and excerpts that messages carry. */
@NullMarked
package io.ringfire.domain.error;

import org.jspecify.annotations.NullMarked;
