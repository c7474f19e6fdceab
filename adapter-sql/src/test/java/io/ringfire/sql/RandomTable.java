package io.ringfire.sql;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A table with a random key, random types and indexes, and rows of edge values. */
final class RandomTable {
  /**
   * A comparable type.
   *
   * @param stored CQL literals
   * @param asked Spark SQL literals: some of those values, and some between and beyond them
   */
  record Kind(String type, List<String> stored, List<String> asked) {
    Kind(String type, String stored, String asked) {
      this(type, List.of(stored.split(" \\| ")), List.of(asked.split(" \\| ")));
    }

    boolean is(String... types) {
      return List.of(types).contains(type);
    }
  }

  record Field(String name, Kind kind) {}

  private static final String UUIDS =
      "00000000-0000-1000-8000-000000000001 | ffffffff-0000-1000-8000-000000000000 | 00000000-0001-1000-7f00-000000000000";

  private static final List<Kind> KINDS =
      List.of(
          new Kind("tinyint", "-128 | 0 | 1 | 127", "-128Y | 0Y | 1Y | 127Y | 128 | -129 | 0.5"),
          new Kind(
              "smallint", "-32768 | -1 | 2 | 32767", "-32768S | -1S | 2S | 32767S | 70000 | 1.5D"),
          new Kind(
              "int",
              "-2147483648 | -1 | 0 | 7 | 2147483647",
              "-2147483648 | -1 | 0 | 7 | 3 | 2147483647 | 5000000000 | 6.5"),
          new Kind(
              "bigint",
              "-9223372036854775808 | -1 | 3 | 9223372036854775807",
              "-9223372036854775808L | -1 | 3 | 0 | 9223372036854775807L | 1E30"),
          new Kind(
              "varint",
              "-99999999999999999999999999999999999999 | -129 | 0 | 128 | 99999999999999999999",
              "-129 | 0 | 128 | 127 | 99999999999999999999BD | -99999999999999999999999999999999999999BD"),
          new Kind(
              "decimal",
              "-0.000000000000000001 | 0 | 7.5 | 7.50 | 100 | 7.500000000000000001",
              "0 | 7.5 | 100 | -1 | 7.500000000000000001 | -0.000000000000000001"),
          new Kind(
              "float",
              "-Infinity | -0.0 | 0.0 | 0.1 | NaN",
              "float('-Infinity') | 0F | -0.0F | 0.1F | 0.1D | float('NaN') | 1E40D | 1E-60D"),
          new Kind(
              "double",
              "-1.5 | -0.0 | 0.0 | 4.9E-324 | Infinity | NaN",
              "-1.5D | 0D | -0.0D | 4.9E-324D | double('Infinity') | double('NaN') | 1"),
          new Kind("boolean", "true | false", "true | false"),
          new Kind(
              "text",
              "'' | 'a' | 'A' | 'a ' | 'é' | '\uffee' | '🐎'",
              "'' | 'a' | 'A' | 'a ' | 'b' | 'é' | '\uffee' | '🐎'"),
          new Kind("ascii", "'' | 'a' | 'ab' | '~'", "'' | 'a' | 'ab' | 'aé' | '~'"),
          new Kind(
              "blob",
              "0x | 0x00 | 0x0000 | 0x7f | 0x80",
              "X'' | X'00' | X'0000' | X'7f' | X'80' | X'ff'"),
          new Kind(
              "timestamp",
              "-1 | 0 | 1 | 1617444930123",
              "timestamp_millis(-1) | timestamp_millis(0) | timestamp_millis(1) | timestamp_micros(500) | timestamp_micros(-500) | timestamp_millis(1617444930123)"),
          new Kind(
              "date",
              "'0001-01-01' | '1582-10-10' | '1969-12-31' | '1970-01-01'",
              "DATE'0001-01-01' | DATE'1582-10-10' | DATE'1969-12-31' | DATE'1970-01-01' | DATE'2000-01-01'"),
          new Kind(
              "time", "0 | 1 | 86399999999999", "0 | 1 | 86399999999999 | -1 | 86400000000000"),
          new Kind(
              "uuid",
              UUIDS + " | 80000000-0000-4000-8000-000000000000",
              "'"
                  + UUIDS.replace(" | ", "' | '")
                  + "' | '80000000-0000-4000-8000-000000000000' | 'nobody'"),
          new Kind("timeuuid", UUIDS, "'" + UUIDS.replace(" | ", "' | '") + "' | 'nobody'"),
          new Kind(
              "inet",
              "'192.0.2.9' | '192.0.2.10' | '2001:db8::1'",
              "'192.0.2.9' | '192.0.2.10' | '2001:db8:0:0:0:0:0:1' | 'nowhere'"));

  final String name;
  final List<Field> partitionKey;
  final List<Field> clustering;
  final List<Field> regular;
  final List<Field> statics;
  final List<Field> all = new ArrayList<>();
  final List<String> definition = new ArrayList<>();

  private final Random random;

  RandomTable(String name, Random random) {
    this.name = name;
    this.random = random;
    partitionKey = fields("p", 1 + random.nextInt(5) / 3);
    clustering = fields("c", random.nextInt(4));
    regular = fields("v", 3);
    statics = fields("s", clustering.isEmpty() ? 0 : random.nextInt(2));
    String order =
        clustering.stream()
            .map(field -> field.name + (random.nextBoolean() ? " ASC" : " DESC"))
            .collect(joining(", "));
    definition.add(
        "CREATE TABLE $ks.%s (%s, PRIMARY KEY ((%s)%s))%s"
            .formatted(
                name,
                all.stream()
                    .map(
                        field ->
                            field.name
                                + " "
                                + field.kind.type
                                + (statics.contains(field) ? " STATIC" : ""))
                    .collect(joining(", ")),
                names(partitionKey),
                clustering.isEmpty() ? "" : ", " + names(clustering),
                clustering.isEmpty() ? "" : " WITH CLUSTERING ORDER BY (" + order + ")"));
    for (Field field : all) {
      if (!partitionKey.equals(List.of(field))
          && random.nextInt(regular.contains(field) ? 3 : 6) == 0) {
        boolean sai =
            random.nextInt(3) > 0
                && !field.kind.is("blob")
                && !Boolean.getBoolean("ringfire.cassandra4");
        String folded =
            field.kind.is("text") && random.nextBoolean() && regular.contains(field)
                ? " WITH OPTIONS = {'case_sensitive': 'false'}"
                : "";
        definition.add(
            "CREATE INDEX ON $ks.%s (%s)%s"
                .formatted(name, field.name, sai ? " USING 'sai'" + folded : ""));
      }
    }
  }

  /** An insert of a row with some nulls, or now and then of a static value alone. */
  String randomInsert() {
    List<Field> set = new ArrayList<>(partitionKey);
    if (statics.isEmpty() || random.nextInt(30) > 0) {
      set.addAll(clustering);
      regular.stream().filter(field -> random.nextInt(5) > 0).forEach(set::add);
      statics.stream().filter(field -> random.nextInt(8) == 0).forEach(set::add);
    } else {
      set.addAll(statics);
    }
    return "INSERT INTO $ks.%s (%s) VALUES (%s)"
        .formatted(
            name,
            names(set),
            set.stream()
                .map(
                    field -> storedValue(field, set.size() <= partitionKey.size() + statics.size()))
                .collect(joining(", ")));
  }

  /** The last value of the first key column is kept for partitions that have no rows. */
  private String storedValue(Field field, boolean staticOnly) {
    List<String> values = field.kind.stored;
    if (field.equals(partitionKey.get(0)) && !statics.isEmpty() && !staticOnly) {
      values = values.subList(0, values.size() - 1);
    }
    boolean mayBeEmpty = !partitionKey.equals(List.of(field));
    return pick(
        values.stream().filter(value -> mayBeEmpty || !Set.of("''", "0x").contains(value)).toList(),
        random);
  }

  private List<Field> fields(String prefix, int count) {
    List<Field> fields =
        IntStream.range(0, count)
            .mapToObj(i -> new Field(prefix + i, pick(KINDS, random)))
            .toList();
    all.addAll(fields);
    return fields;
  }

  static String names(List<Field> fields) {
    return fields.stream().map(Field::name).collect(joining(", "));
  }

  static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
