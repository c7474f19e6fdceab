package io.ringfire.domain.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.schema.NativeType;
import io.ringfire.domain.schema.TypeNames;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TypeNameFuzzTest {
  private static final CqlType.UserType POINT =
      new CqlType.UserType("point", List.of("x"), List.of(NativeType.INT), false);

  private static CqlType parse(String text) {
    return TypeNames.parse(text, name -> Optional.of(POINT).filter(type -> name.equals("point")));
  }

  @Test
  void textIsRefusedOrGivesATypeThatSurvivesItsOwnText() {
    Fuzz.check(
        1500,
        List.of(
            "int",
            "varchar",
            "\"point\"",
            "map<text, frozen<point>>",
            "tuple<int, set<uuid>, list<blob>>",
            "vector<float, 384>",
            "list<".repeat(40) + "int" + ">".repeat(40)),
        text -> {
          CqlType type = parse(text);
          assertThat(parse(type.toString())).isEqualTo(type);
        });
  }
}
