/** Short jobs on the Java API, each of which sets up its own tables. */
@NullMarked
package io.ringfire.app.internal.example;

import org.jspecify.annotations.NullMarked;
