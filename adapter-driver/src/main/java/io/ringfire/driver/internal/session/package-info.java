/** Sending requests: the choice of node, retries, pacing and errors. */
@NullMarked
package io.ringfire.driver.internal.session;

import org.jspecify.annotations.NullMarked;
