/** From options to an open session. */
@NullMarked
package io.ringfire.driver.internal.connect;

import org.jspecify.annotations.NullMarked;
