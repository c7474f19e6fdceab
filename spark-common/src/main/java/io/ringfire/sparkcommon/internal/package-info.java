/** What RDDs and Spark SQL need alike of Spark itself. */
@NullMarked
package io.ringfire.sparkcommon.internal;

import org.jspecify.annotations.NullMarked;
