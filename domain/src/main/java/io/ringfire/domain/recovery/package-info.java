/** When a failed request is sent again, and what happens to rows that cannot be written. */
@NullMarked
package io.ringfire.domain.recovery;

import org.jspecify.annotations.NullMarked;
