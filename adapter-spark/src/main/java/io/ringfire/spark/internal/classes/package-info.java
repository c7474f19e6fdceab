/** What Spark's class path knows of a job's classes, beyond reflection. */
@NullMarked
package io.ringfire.spark.internal.classes;

import org.jspecify.annotations.NullMarked;
