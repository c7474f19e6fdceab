package io.ringfire.driver.internal.session;

import io.ringfire.domain.recovery.Fault;
import io.ringfire.domain.recovery.Retries;

/** Ends a request that is not tried again. {@link Failures} makes an error for the user of it. */
public final class GaveUp extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Fault fault;
  private final int repeats;

  /** Takes further sentences for the message, each after a space. */
  GaveUp(Fault fault, Throwable cause, Retries retries, String more) {
    super(retries.account() + more, Faults.unwrapped(cause), false, false);
    this.fault = fault;
    this.repeats = retries.repeats();
  }

  /** How many attempts before the last may have taken effect. */
  public static int repeatsOf(Throwable error) {
    return Faults.unwrapped(error) instanceof GaveUp end ? end.repeats : 0;
  }

  /** The fault that ended a request, or {@code REFUSED} for any other error. */
  public static Fault faultOf(Throwable error) {
    return Faults.unwrapped(error) instanceof GaveUp end ? end.fault : Fault.REFUSED;
  }
}
