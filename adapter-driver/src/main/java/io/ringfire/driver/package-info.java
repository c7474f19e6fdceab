/** What a job implements to take part in opening a session. */
@NullMarked
package io.ringfire.driver;

import org.jspecify.annotations.NullMarked;
