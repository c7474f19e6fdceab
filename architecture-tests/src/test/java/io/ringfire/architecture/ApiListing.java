package io.ringfire.architecture;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a program may count on: under each heading, such as a type, one line for each promise. */
final class ApiListing {
  /** Starts a line that asks something of a program, so that adding it is the break. */
  private static final String DUTY = "must implement ";

  private static final String INDENT = "  ";

  private final SortedMap<String, SortedSet<String>> sections = new TreeMap<>();

  static ApiListing parse(String text) {
    ApiListing listing = new ApiListing();
    String heading = "";
    for (String line : text.lines().filter(line -> !line.isBlank()).toList()) {
      if (line.startsWith(INDENT)) {
        listing.add(heading, List.of(line.strip()));
      } else {
        heading = line;
      }
    }
    return listing;
  }

  ApiListing add(String heading, Collection<String> lines) {
    sections.computeIfAbsent(heading, unused -> new TreeSet<>()).addAll(lines);
    return this;
  }

  ApiListing add(Class<?> type) {
    List<String> lines = new ArrayList<>(List.of(kind(type)));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .map(ApiListing::brief)
        .filter(parent -> !parent.matches("Object|Record|Enum<.*"))
        .forEach(parent -> lines.add("is a " + parent));
    boolean open = isExtensible(type);
    if (open) {
      lines.add("can be extended");
    }
    visible(type.getDeclaredFields())
        .forEach(
            field ->
                lines.add(
                    modifiers(field) + field.getName() + ": " + brief(field.getGenericType())));
    visible(type.getDeclaredConstructors())
        .forEach(made -> lines.add(modifiers(made) + "new" + parameters(made)));
    for (Method method :
        visible(type.getDeclaredMethods()).filter(method -> !isOfEveryObject(method)).toList()) {
      String call = method.getName() + parameters(method);
      lines.add(modifiers(method) + call + ": " + brief(method.getGenericReturnType()));
      if (open && Modifier.isAbstract(method.getModifiers())) {
        lines.add(DUTY + call);
      }
    }
    return add(type.getName(), lines);
  }

  /** What would break a program that was written against an earlier listing. */
  List<String> breaksOf(ApiListing earlier) {
    List<String> breaks = new ArrayList<>();
    earlier.sections.forEach(
        (heading, before) -> {
          Set<String> now = sections.getOrDefault(heading, new TreeSet<>());
          before.stream()
              .filter(line -> !line.startsWith(DUTY) && !now.contains(line))
              .forEach(line -> breaks.add(heading + " has lost: " + line));
          now.stream()
              .filter(line -> line.startsWith(DUTY) && !before.contains(line))
              .forEach(line -> breaks.add(heading + " now asks: " + line));
        });
    return breaks;
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, SortedSet<String>> section : sections.entrySet()) {
      text.append(section.getKey()).append('\n');
      section.getValue().forEach(line -> text.append(INDENT).append(line).append('\n'));
    }
    return text.toString();
  }

  private static String kind(Class<?> type) {
    return type.isInterface()
        ? "interface"
        : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
  }

  private static boolean isExtensible(Class<?> type) {
    Constructor<?>[] constructors = type.getDeclaredConstructors();
    return !type.isSealed()
        && !Modifier.isFinal(type.getModifiers())
        && (type.isInterface() || visible(constructors).findAny().isPresent());
  }

  private static boolean isOfEveryObject(Method method) {
    return (method.getName() + parameters(method))
            .matches("toString\\(\\)|hashCode\\(\\)|equals\\(Object\\)")
        || (method.getDeclaringClass().isEnum() && method.getName().matches("values|valueOf"));
  }

  private static <M extends Member> Stream<M> visible(M[] members) {
    return Stream.of(members)
        .filter(
            member ->
                !member.isSynthetic()
                    && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0);
  }

  private static String modifiers(Member member) {
    String words =
        Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
    return words.isEmpty() ? "" : words + " ";
  }

  private static String parameters(Executable code) {
    String list =
        Stream.of(code.getGenericParameterTypes()).map(ApiListing::brief).collect(joining(", "));
    return "(" + (code.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
  }

  /** Without packages, in which Scala's two versions differ. */
  private static String brief(Type type) {
    return type.getTypeName().replaceAll("\\b([a-z][a-z0-9]*\\.)+", "");
  }
}
