/** The Java API for RDDs and DStreams. Start from {@link CassandraJavaUtil}. */
@NullMarked
package io.ringfire.spark;

import org.jspecify.annotations.NullMarked;
