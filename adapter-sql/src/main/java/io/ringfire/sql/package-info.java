/** The format, the catalog and the extensions for Spark SQL, and short forms for DataFrames. */
@NullMarked
package io.ringfire.sql;

import org.jspecify.annotations.NullMarked;
