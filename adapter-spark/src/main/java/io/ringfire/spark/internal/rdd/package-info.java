/** What the tasks of RDDs run. It knows the domain and the ports, and nothing of the public API. */
@NullMarked
package io.ringfire.spark.internal.rdd;

import org.jspecify.annotations.NullMarked;
