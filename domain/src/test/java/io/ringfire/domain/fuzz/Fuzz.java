package io.ringfire.domain.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.domain.error.InvalidInputException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Feeds a parser damaged samples. It must promptly accept each, or refuse it in sentences of our
 * own. {@code -Dringfire.fuzz.rounds=100} tries a hundred times as many, each round with its own
 * seed.
 */
final class Fuzz {
  private static final int ROUNDS = Integer.getInteger("ringfire.fuzz.rounds", 1);
  private static final int MOST_FAULTS = 5;
  private static final int LONGEST_MESSAGE = 2000;

  /** Time on the processor, which a busy machine does not stretch. */
  private static final Duration SLOWEST = Duration.ofSeconds(1);

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final List<String> faults = new ArrayList<>();
  private int tried;
  private int accepted;

  /** For one parser, which must accept the samples themselves. */
  static void check(int inputsPerRound, List<String> samples, Consumer<String> parser) {
    samples.forEach(parser);
    Fuzz fuzz = new Fuzz();
    fuzz.feed("", inputsPerRound, samples, parser);
    fuzz.verify();
  }

  /** The name seeds the inputs, and starts the report of a fault. */
  void feed(String name, int inputsPerRound, List<String> samples, Consumer<String> parser) {
    for (int round = 0; round < ROUNDS; round++) {
      Mutations mutations = new Mutations(Objects.hash(name, samples, round), samples);
      for (int i = 0; i < inputsPerRound && faults.size() < MOST_FAULTS; i++) {
        String input = mutations.next();
        if (!samples.contains(input)) {
          tried++;
          accepted += accepts(name, parser, input) ? 1 : 0;
        }
      }
    }
  }

  /** Fails for a fault, or if nearly all of the changed samples met the same fate. */
  void verify() {
    assertThat(faults).isEmpty();
    assertThat((double) accepted / tried).as("the share accepted").isBetween(0.05, 0.95);
  }

  private boolean accepts(String name, Consumer<String> parser, String input) {
    long start = THREADS.getCurrentThreadCpuTime();
    try {
      parser.accept(input);
      return true;
    } catch (InvalidInputException refusal) {
      String message = String.valueOf(refusal.getMessage());
      if (message.length() > LONGEST_MESSAGE
          || !(message.endsWith(".") || message.endsWith("?"))
          || message.contains("Exception")) {
        fault(name, input, "is refused with " + shown(message));
      }
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError e) {
      fault(name, input, "throws " + shown(e.toString()));
    } finally {
      Duration taken = Duration.ofNanos(THREADS.getCurrentThreadCpuTime() - start);
      if (taken.compareTo(SLOWEST) > 0) {
        fault(name, input, "takes " + taken);
      }
    }
    return false;
  }

  private void fault(String name, String input, String problem) {
    faults.add(name + " " + shown(input) + " " + problem);
  }

  private static String shown(String text) {
    int length = text.length();
    return length <= 200
        ? "<" + text + ">"
        : "<%s ... %s> (%d characters)"
            .formatted(text.substring(0, 80), text.substring(length - 80), length);
  }
}
