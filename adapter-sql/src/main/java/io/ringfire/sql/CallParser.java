package io.ringfire.sql;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.sql.internal.call.CqlResult;
import io.ringfire.sql.internal.catalyst.Plans;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Adds the {@code CALL} of each {@link Procedure} to the SQL of Spark 3.5. */
final class CallParser {
  private static final Pattern CALL =
      Pattern.compile(
          "(?is)\\s*CALL\\s+(?:(\\w+|`[^`]+`)\\s*\\.\\s*)?system\\s*\\.\\s*(\\w+)\\s*\\((.*)\\)[\\s;]*");

  private static final Pattern NAMED =
      Pattern.compile("(?s)(?:\\s|--[^\\n]*+)*+`?(\\w+)`?\\s*=>(.*)");
  private static final Pattern MARK =
      Pattern.compile(
          "(?s)[(),]|\\b[rR]'[^']*+'|'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|--[^\\n]*+|/\\*.*?\\*/");

  private CallParser() {}

  /** Runs a statement if it is such a call, and returns the plan of its rows. */
  static @Nullable Object run(String statement, SparkSession session) {
    Matcher call = CALL.matcher(statement);
    if (!session.version().startsWith("3.") || !call.matches()) {
      return null;
    }
    Object catalog =
        Plans.catalog(
                session,
                call.group(1) == null
                    ? session.catalog().currentCatalog()
                    : call.group(1).replace("`", ""))
            .orElse(null);
    Procedure procedure = Procedure.named(call.group(2)).orElse(null);
    if (!(catalog instanceof CassandraCatalog own) || procedure == null) {
      return null;
    }
    Map<String, String> arguments = new HashMap<>();
    int position = 0;
    for (String argument : call.group(3).isBlank() ? List.<String>of() : split(call.group(3))) {
      Matcher named = NAMED.matcher(argument);
      if (!named.matches() && position == procedure.parameters().size()) {
        throw new InvalidInputException(
            "The procedure system.%s takes only %s.".formatted(procedure, procedure.parameters()));
      }
      // Spark evaluates this without a job, which would have to wait for a free core.
      String value =
          session
              .createDataFrame(List.of(RowFactory.create()), new StructType())
              .selectExpr("CAST(" + (named.matches() ? named.group(2) : argument) + "\n AS STRING)")
              .first()
              .getString(0);
      String name =
          named.matches()
              ? named.group(1).toLowerCase(Locale.ROOT)
              : procedure.parameters().get(position++);
      if (value != null && arguments.put(name, value) != null) {
        throw new InvalidInputException(
            "The procedure system.%s got %s twice. Remove one.".formatted(procedure, name));
      }
    }
    CqlResult result = procedure.call(own, arguments);
    return Plans.ofRows(result.readSchema(), result.all());
  }

  /** Splits at the commas that are in no brackets, quotes or comments. */
  private static List<String> split(String text) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (Matcher mark = MARK.matcher(text); mark.find(); ) {
      depth += mark.group().equals("(") ? 1 : mark.group().equals(")") ? -1 : 0;
      if (depth == 0 && mark.group().equals(",")) {
        parts.add(text.substring(start, mark.start()));
        start = mark.end();
      }
    }
    parts.add(text.substring(start));
    return parts;
  }
}
