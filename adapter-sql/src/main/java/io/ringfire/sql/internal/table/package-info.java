/** Tables as Spark sees them. */
@NullMarked
package io.ringfire.sql.internal.table;

import org.jspecify.annotations.NullMarked;
