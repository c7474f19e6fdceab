package io.ringfire.app.internal.csv;

import io.ringfire.domain.error.InvalidInputException;
import java.util.function.Consumer;

/**
 * Where the findings on one file go. Each is a sentence with its cause, and one with its remedy.
 */
record Findings(String file, Consumer<String> warnings) {
  void warn(String finding) {
    warnings.accept("In " + file + ", " + finding);
  }

  InvalidInputException refusal(String finding) {
    return new InvalidInputException("In " + file + ", " + finding);
  }
}
