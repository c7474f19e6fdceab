/** Sends Spark's rows to a table, for appends, overwrites, streams, DELETE, UPDATE and MERGE. */
@NullMarked
package io.ringfire.sql.internal.write;

import org.jspecify.annotations.NullMarked;
