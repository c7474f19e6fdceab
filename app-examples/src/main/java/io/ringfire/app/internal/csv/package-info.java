/** Finds what Spark would misread in a CSV file, and says which option reads it right. */
@NullMarked
package io.ringfire.app.internal.csv;

import org.jspecify.annotations.NullMarked;
