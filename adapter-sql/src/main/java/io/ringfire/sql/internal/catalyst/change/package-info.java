/** Prepares UPDATE and MERGE for Spark's row-level operations. */
@NullMarked
package io.ringfire.sql.internal.catalyst.change;

import org.jspecify.annotations.NullMarked;
