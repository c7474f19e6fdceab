package io.ringfire.domain.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.settings.ConnectionSettings;
import io.ringfire.domain.settings.Option;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OptionFuzzTest {
  private static final List<String> VALUES =
      List.of("1", "50", "2.5", "true", "auto", "append", "rows", "a, b");

  private static void apply(String key, String value) {
    Settings settings = Settings.DEFAULTS.withOptions(Map.of(key, value));
    assertThat(settings.toString()).startsWith("{");
  }

  private static boolean takes(Option<?> option, String value) {
    try {
      apply(option.name(), value);
      return true;
    } catch (InvalidInputException refused) {
      return false;
    }
  }

  @Test
  void everyOptionTakesOrRefusesAnyValue() {
    List<String> samples =
        Stream.concat(
                VALUES.stream(), Options.all().stream().flatMap(o -> o.defaultText().stream()))
            .distinct()
            .toList();
    Fuzz fuzz = new Fuzz();
    for (Option<?> option : Options.all()) {
      List<String> valid = samples.stream().filter(value -> takes(option, value)).toList();
      Consumer<String> parser =
          value -> Settings.DEFAULTS.withOptions(Map.of(option.name(), value)).find(option);
      fuzz.feed(option.name(), 30, valid.isEmpty() ? VALUES : valid, parser);
    }
    fuzz.verify();
  }

  @Test
  void hostsAreParsedOrRefused() {
    Fuzz.check(
        1500,
        List.of("db1", "db1:9042, db2.example:19042", "192.0.2.1", "2001:db8::1", "[::1]:9042"),
        hosts -> ConnectionSettings.from(Settings.of(Map.of(Options.HOST.name(), hosts))));
  }

  @Test
  void anyKeyIsKnownPassedOverOrRefused() {
    List<String> names =
        Options.all().stream()
            .filter(option -> takes(option, "1"))
            .flatMap(
                option -> Stream.concat(Stream.of(option.name()), option.olderNames().stream()))
            .toList();
    Fuzz.check(
        150,
        names,
        key -> {
          Settings.of(Map.of(key, "1")).withScopes(Map.of("c:ks/" + key, "1"), "c", "ks");
          apply(key, "1");
        });
  }
}
