package io.ringfire.domain.recovery;

import static io.ringfire.domain.recovery.RecordText.quoted;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.value.UnfitCellException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A row that cannot be written. Text is as {@link RecordText} has it.
 *
 * @param column the column at fault, if that is known
 * @param values the row as it was given, by column
 * @param error what is thrown unless bad rows are tolerated
 */
public record BadRow(
    TableName table,
    @Nullable String column,
    Map<String, @Nullable String> values,
    InvalidInputException error) {

  /** The name under which the text of a job's object is kept, where it cannot be taken apart. */
  public static final String OBJECT = "_object";

  /**
   * A row with a value that does not convert. Where even the engine cannot give a value, the
   * source's text is kept too.
   */
  public static BadRow of(
      TableName table,
      List<Column> inputs,
      IntFunction<@Nullable Object> given,
      Supplier<String> source,
      UnfitCellException error) {
    Map<String, @Nullable String> values = new LinkedHashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      String text;
      try {
        text = RecordText.of(given.apply(i));
      } catch (InvalidInputException e) {
        text = null;
        values.put(OBJECT, source.get());
      }
      values.put(inputs.get(i).name(), text);
    }
    return new BadRow(table, error.column(), values, error);
  }

  /**
   * The row as one line of JSON, with the fields {@code table}, {@code column}, {@code reason} and
   * {@code row}.
   */
  public String toJson() {
    StringJoiner row = new StringJoiner(",", "{", "}");
    values.forEach((name, value) -> row.add(quoted(name) + ":" + quoted(value)));
    return "{\"table\":%s,\"column\":%s,\"reason\":%s,\"row\":%s}"
        .formatted(quoted(table.toString()), quoted(column), quoted(error.getMessage()), row);
  }
}
