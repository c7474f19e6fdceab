package io.ringfire.spark;

import io.ringfire.domain.error.InvalidInputException;

/** A row or a value of a user-defined type was asked for a name that it lacks. */
public final class ColumnNotFoundException extends InvalidInputException {
  private static final long serialVersionUID = 1;

  public ColumnNotFoundException(String message) {
    super(message);
  }
}
