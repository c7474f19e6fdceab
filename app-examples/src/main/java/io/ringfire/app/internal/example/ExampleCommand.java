package io.ringfire.app.internal.example;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.CqlSession;
import io.ringfire.app.internal.stack.Stack;
import io.ringfire.app.internal.stack.StackRequest;
import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.error.Spelling;
import io.ringfire.spark.CassandraConnector;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.JavaSparkContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Runs examples on a fresh node. */
@Command(name = "example", description = "Runs short Java jobs, and shows what they have stored.")
public final class ExampleCommand implements Callable<Integer> {
  private static final Map<String, Example> EXAMPLES =
      new TreeMap<>(
          Map.of(
              "word-count",
              new WordCount(),
              "copy",
              new CopyWithoutTombstones(),
              "enrich",
              new EnrichByJoin(),
              "retention",
              new DeleteByRetention(),
              "stream",
              new PageViews()));

  @Parameters(
      arity = "1..*",
      paramLabel = "NAME",
      description = "word-count, copy, enrich, retention or stream.")
  Set<String> names = new LinkedHashSet<>();

  @Override
  public Integer call() throws InterruptedException {
    for (String name : names) {
      if (!EXAMPLES.containsKey(name)) {
        throw new InvalidInputException(
            "There is no example '" + name + "'. " + Spelling.hint(name, EXAMPLES.keySet()));
      }
    }
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(
            Stack.of(new StackRequest(Optional.empty(), Optional.empty(), Map.of()))
                .spark()
                .sparkContext());
    try (CqlSession session = CassandraConnector.apply(context.sc()).openSession()) {
      for (String name : names) {
        Example example = requireNonNull(EXAMPLES.get(name));
        example.setUp().forEach(session::execute);
        example.run(context);
        System.out.printf(
            "%n%s, in %s.java:%n%s%n", name, example.getClass().getSimpleName(), example.outcome());
        session
            .execute(example.outcome())
            .forEach(row -> System.out.println("  " + row.getFormattedContents()));
      }
    }
    return 0;
  }
}
