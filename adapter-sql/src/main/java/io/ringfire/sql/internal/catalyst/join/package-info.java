/** Direct joins: lookups by key in place of a scan. */
@NullMarked
package io.ringfire.sql.internal.catalyst.join;

import org.jspecify.annotations.NullMarked;
