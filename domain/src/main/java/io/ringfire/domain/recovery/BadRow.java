package io.ringfire.domain.recovery;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.TableName;
import io.ringfire.domain.value.UnfitCellException;
import io.ringfire.domain.value.Unset;
import io.ringfire.domain.value.ValueText;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A row that cannot be written. Text is as {@link ValueText} has it.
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

  /**
   * A row with a value that does not convert. Where even the engine cannot give a value, its error
   * stands in.
   */
  public static BadRow of(
      TableName table,
      List<Column> inputs,
      IntFunction<@Nullable Object> given,
      UnfitCellException error) {
    Map<String, @Nullable String> values = new LinkedHashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      String text;
      try {
        Object value = given.apply(i);
        text = value == null || value == Unset.CELL ? null : ValueText.of(value);
      } catch (InvalidInputException e) {
        text = e.getMessage();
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

  /** Surrogates are escaped, because UTF-8 has no form for a lone one. */
  private static String quoted(@Nullable String text) {
    if (text == null) {
      return "null";
    }
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || Character.isSurrogate(c)) {
        json.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return json.append('"').toString();
  }
}
