package io.ringfire.domain.value;

import static io.ringfire.domain.schema.NativeType.INT;
import static io.ringfire.domain.schema.NativeType.TEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.error.Limits;
import io.ringfire.domain.mapping.JavaValues;
import io.ringfire.domain.schema.CqlType;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class NestedValuesTest {
  private static final Converters CONVERTERS = new Converters(ZoneOffset.UTC, false);
  private static final String TOO_DEEP = "nests more than the limit of 64 levels";

  private record Node(List<Object> next) {}

  private static <T> T nested(int levels, T innermost, UnaryOperator<T> wrap) {
    T value = innermost;
    for (int i = 0; i < levels; i++) {
      value = wrap.apply(value);
    }
    return value;
  }

  private static Object lists(int levels) {
    return NestedValuesTest.<Object>nested(levels, 1, List::of);
  }

  @Test
  void textIsMadeUpToTheLimit() {
    assertThat(ValueText.of(lists(Limits.DEPTH))).isEqualTo("[".repeat(64) + 1 + "]".repeat(64));
    assertThat(ValueText.of(NestedValuesTest.<Object>nested(64, 1, inner -> Map.of("k", inner))))
        .isEqualTo("{k: ".repeat(64) + 1 + "}".repeat(64));
    assertThatThrownBy(() -> ValueText.of(lists(Limits.DEPTH + 1))).hasMessageContaining(TOO_DEEP);
    assertThat(ValueText.brief(lists(100_000))).isEqualTo("[".repeat(64) + "...");
  }

  @Test
  void aValueThatContainsItselfIsRefused() {
    List<Object> list = new ArrayList<>();
    list.add(new Tuple(list));
    Map<String, Object> map = new HashMap<>();
    map.put("all", List.of(map, map));
    Object[] array = new Object[1];
    array[0] = array;
    Node node = new Node(new ArrayList<>());
    node.next().add(node);
    for (Object value : List.of(list, map, array, node)) {
      assertThatThrownBy(() -> CONVERTERS.to(TEXT).convert(value))
          .isInstanceOf(UnfitValueException.class)
          .hasMessageEndingWith(TOO_DEEP + ", or contains itself. Flatten it.");
      assertThatThrownBy(() -> CONVERTERS.to(CqlType.listOf(INT)).convert(value))
          .isInstanceOf(UnfitValueException.class)
          .hasMessageContaining("does not convert to");
    }
  }

  @Test
  void aMessageWalksOnlyAsMuchAsItShows() {
    Object doubled = NestedValuesTest.<Object>nested(60, 1, half -> List.of(half, half));
    assertThat(ValueText.brief(doubled)).startsWith("[".repeat(60) + "1,1],[1,1]]").hasSize(123);
  }

  @Test
  void aTypeIsConvertedToUpToTheLimit() {
    CqlType deepest = NestedValuesTest.<CqlType>nested(Limits.DEPTH, INT, CqlType::listOf);
    assertThat(CONVERTERS.to(deepest).convert(lists(Limits.DEPTH))).isEqualTo(lists(Limits.DEPTH));
    assertThatThrownBy(() -> CONVERTERS.to(CqlType.listOf(deepest))).hasMessageContaining(TOO_DEEP);
  }

  @Test
  void boxesAreOpenedUpToTheLimit() {
    Converter unpacker = new JavaValues(CONVERTERS, value -> value).unpacker(INT);
    Object deepest = NestedValuesTest.<Object>nested(Limits.DEPTH, 1, Optional::of);
    assertThat(unpacker.convert(deepest)).isEqualTo(1);
    assertThatThrownBy(() -> unpacker.convert(Optional.of(deepest))).hasMessageContaining(TOO_DEEP);
  }
}
