package io.ringfire.domain.mapping;

import static io.ringfire.domain.schema.NativeType.INT;
import static io.ringfire.domain.schema.NativeType.TEXT;
import static io.ringfire.domain.schema.NativeType.TIMESTAMP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.schema.Table;
import io.ringfire.domain.value.Converters;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The kinds of class that a job may bring. */
class ClassShapesTest {
  private static final JavaValues VALUES =
      new JavaValues(new Converters(ZoneOffset.UTC, false), value -> value);
  private static final Table TABLE =
      Table.builder("ks", "t")
          .partitionKey("id", INT)
          .column("full_name", TEXT)
          .column("seen", TIMESTAMP)
          .build();
  private static final List<Object> ROW = List.of(1, "Ines", Instant.EPOCH);

  public static class Base<I> {
    private I id;

    public I getId() {
      return id;
    }

    public void setId(I id) {
      this.id = id;
    }
  }

  public static class Fluent extends Base<Long> {
    private String fullName;
    private LocalDateTime seen;

    public String fullName() {
      return fullName;
    }

    public Fluent fullName(String name) {
      fullName = name;
      return this;
    }

    public LocalDateTime getSeen() {
      return seen;
    }

    public Fluent setSeen(LocalDateTime at) {
      seen = at;
      return this;
    }
  }

  public static class Immutable {
    final String text;

    public Immutable(int id) {
      text = "short " + id;
    }

    public Immutable(String fullName, int id) {
      text = fullName + id;
    }

    public Immutable(String fullName, int id, int unknown) {
      text = fullName + id + unknown;
    }
  }

  record Point(int x, int y) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Trip(
      UUID tripId,
      Optional<LocalDate> day,
      Set<String> tags,
      Map<String, List<Point>> legs,
      byte[] photo) {}

  record Tree(int id, List<Tree> children) {}

  record Mistyped(int id, String fullName, UUID seen) {}

  private static <T> T read(Class<T> type, List<Slot> slots) {
    return ObjectReader.of(type, TABLE, slots, Naming.USUAL, VALUES).decode(ROW::get);
  }

  private static List<Slot> slots() {
    return TABLE.columns().stream().map(Slot::of).toList();
  }

  @Test
  void inheritedAndFluentAccessorsCount() {
    Fluent bean = read(Fluent.class, slots());
    ObjectWriter<Fluent> writer =
        ObjectWriter.of(Fluent.class, TABLE, slots(), Naming.USUAL, VALUES);
    assertThat(IntStream.range(0, 3).mapToObj(i -> writer.get(bean, i)))
        .containsExactly(1L, "Ines", LocalDateTime.of(1970, 1, 1, 0, 0));
  }

  @Test
  void theLongestConstructorThatHasItsColumnsIsUsed() {
    assertThat(read(Immutable.class, slots()).text).isEqualTo("Ines1");
    assertThat(
            read(Immutable.class, List.of(slots().get(0), new Slot("other", "full_name", TEXT)))
                .text)
        .isEqualTo("short 1");
  }

  @Test
  void typesThatCanNeverConvertAreRefusedBothWays() {
    assertThatThrownBy(() -> ObjectReader.of(Mistyped.class, TABLE, slots(), Naming.USUAL, VALUES))
        .hasMessageContainingAll("'seen'", "java.util.UUID");
    assertThatThrownBy(() -> ObjectWriter.of(Mistyped.class, TABLE, slots(), Naming.USUAL, VALUES))
        .hasMessageContainingAll("'seen'", "java.util.UUID");
  }

  @Test
  void aTableIsDerivedInSnakeCaseAndKeyedByTheFirstProperty() {
    Table table = DerivedTable.of(TABLE.name(), Trip.class, Naming.of(Map.of("day", "on")), VALUES);
    assertThat(table.columns().stream().map(column -> column.name() + " " + column.type()))
        .containsExactly(
            "trip_id uuid",
            "legs map<text, frozen<list<frozen<point>>>>",
            "on date",
            "photo blob",
            "tags set<text>");
    assertThatThrownBy(() -> DerivedTable.of(TABLE.name(), Tree.class, Naming.USUAL, VALUES))
        .hasMessageContaining("holds itself");
  }
}
