package io.ringfire.domain.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.error.Limits;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TypeNamesTest {
  private static final CqlType.UserType POINT =
      new CqlType.UserType("point", List.of("x"), List.of(NativeType.INT), false);

  private static CqlType parse(String text) {
    return TypeNames.parse(
        text, name -> Optional.of(POINT).filter(type -> type.name().equals(name)));
  }

  private static CqlType randomType(Random random, int depth) {
    CqlType type =
        switch (random.nextInt(depth > 3 ? 2 : 7)) {
          case 0 -> List.of(NativeType.values()).get(random.nextInt(NativeType.values().length));
          case 1 -> POINT;
          case 2 -> CqlType.listOf(randomType(random, depth + 1));
          case 3 -> CqlType.setOf(randomType(random, depth + 1));
          case 4 -> CqlType.mapOf(randomType(random, depth + 1), randomType(random, depth + 1));
          case 5 -> CqlType.tupleOf(randomType(random, depth + 1), randomType(random, depth + 1));
          default -> CqlType.vectorOf(randomType(random, depth + 1), 1 + random.nextInt(999));
        };
    return random.nextBoolean() ? type.freeze() : type;
  }

  @Test
  void readsEveryTypeBackAndRefusesItWithoutItsLastCharacter() {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      CqlType type = randomType(random, 0);
      String text = type.toString();
      assertThat(parse(" " + text.toUpperCase(Locale.ROOT))).isEqualTo(type);
      assertThatThrownBy(() -> parse(text.substring(0, text.length() - 1)))
          .as(text)
          .isInstanceOf(InvalidInputException.class);
    }
  }

  @Test
  void saysWhatIsWrong() {
    assertThatThrownBy(() -> parse("set<txet>")).hasMessageContainingAll("no type 'txet'", "text");
    assertThatThrownBy(() -> parse("int, x int")).hasMessageContaining("where it should end");
    assertThatThrownBy(() -> parse("vector<float, 0>")).hasMessageContaining("dimensions");
    assertThatThrownBy(() -> parse("list<".repeat(10_000))).hasMessageContaining("nests more than");
  }

  @Test
  void nestsUpToTheLimitWhetherOrNotItSaysFrozen() {
    String deepest = "list<".repeat(Limits.DEPTH) + "int" + ">".repeat(Limits.DEPTH);
    assertThat(parse(parse(deepest).toString())).isEqualTo(parse(deepest));
    assertThatThrownBy(() -> parse("set<" + deepest + ">"))
        .hasMessageEndingWith("it nests more than the limit of 64 levels. Flatten it.");
    assertThatThrownBy(() -> parse("frozen<".repeat(10_000)))
        .hasMessageContaining("limit of 64 levels")
        .message()
        .hasSizeLessThan(1000);
  }
}
