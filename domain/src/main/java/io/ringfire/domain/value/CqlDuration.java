package io.ringfire.domain.value;

import java.io.Serializable;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Period;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A {@code duration}: months, days and nanoseconds, which share a sign and never carry into one
 * another. It is a class, because the Kryo that Spark ships cannot serialize a record.
 */
public final class CqlDuration implements Serializable {
  private static final long serialVersionUID = 1;

  private static final Pattern CQL_PART = Pattern.compile("(\\d+)(y|mo|w|d|h|ms|m|s|us|µs|ns)");
  private static final Pattern ISO = Pattern.compile("p([\\dymwd]*)(?:t(.+))?");
  private static final Pattern ISO_ALTERNATIVE =
      Pattern.compile("p(\\d{4})-(\\d\\d)-(\\d\\d)t(\\d\\d):(\\d\\d):(\\d\\d)");
  private static final List<String> TIME_UNITS = List.of("h", "m", "s", "ms", "us", "ns");
  private static final long[] NANOS_PER_UNIT = {
    3_600_000_000_000L, 60_000_000_000L, 1_000_000_000L, 1_000_000L, 1_000L, 1L
  };

  private final int months;
  private final int days;
  private final long nanoseconds;

  public CqlDuration(int months, int days, long nanoseconds) {
    if ((months < 0 || days < 0 || nanoseconds < 0)
        && (months > 0 || days > 0 || nanoseconds > 0)) {
      throw new UnfitValueException(
          "%d months, %d days and %d ns".formatted(months, days, nanoseconds),
          "mixes signs, which a duration cannot. Give all parts one sign.");
    }
    this.months = months;
    this.days = days;
    this.nanoseconds = nanoseconds;
  }

  /** Reads CQL notation such as {@code 1mo2d3h}, or ISO 8601 such as {@code P1M2DT3H}. */
  public static CqlDuration parse(String text) {
    String lowerCase = text.strip().toLowerCase(Locale.ROOT);
    int sign = lowerCase.startsWith("-") ? -1 : 1;
    String unsigned = sign < 0 ? lowerCase.substring(1) : lowerCase;
    try {
      return unsigned.startsWith("p") ? parseIso(unsigned, sign) : parseCql(unsigned, sign);
    } catch (ArithmeticException | DateTimeException | IllegalArgumentException e) {
      throw new UnfitValueException(
          text, "is not a duration that Cassandra can hold. Write it like 1mo2d3h or P1M2DT3H.");
    }
  }

  private static CqlDuration parseCql(String text, int sign) {
    long months = 0;
    long days = 0;
    long nanos = 0;
    Matcher part = CQL_PART.matcher(text);
    int position = 0;
    do {
      if (!part.region(position, text.length()).lookingAt()) {
        throw new IllegalArgumentException(text);
      }
      long count = Math.multiplyExact(Long.parseLong(part.group(1)), sign);
      String unit = part.group(2).replace('µ', 'u');
      switch (unit) {
        case "y" -> months = plus(months, count, 12);
        case "mo" -> months = plus(months, count, 1);
        case "w" -> days = plus(days, count, 7);
        case "d" -> days = plus(days, count, 1);
        default -> nanos = plus(nanos, count, NANOS_PER_UNIT[TIME_UNITS.indexOf(unit)]);
      }
      position = part.end();
    } while (position < text.length());
    return new CqlDuration(Math.toIntExact(months), Math.toIntExact(days), nanos);
  }

  private static CqlDuration parseIso(String text, int sign) {
    Matcher iso = ISO.matcher(ISO_ALTERNATIVE.matcher(text).replaceFirst("p$1y$2m$3dt$4h$5m$6s"));
    if (!iso.matches() || text.length() == 1) {
      throw new IllegalArgumentException(text);
    }
    Period date = iso.group(1).isEmpty() ? Period.ZERO : Period.parse("p" + iso.group(1));
    Duration time = iso.group(2) == null ? Duration.ZERO : Duration.parse("pt" + iso.group(2));
    return new CqlDuration(
        Math.toIntExact(sign * date.toTotalMonths()),
        sign * date.getDays(),
        Math.multiplyExact(time.toNanos(), sign));
  }

  private static long plus(long sum, long count, long unit) {
    return Math.addExact(sum, Math.multiplyExact(count, unit));
  }

  public int months() {
    return months;
  }

  public int days() {
    return days;
  }

  public long nanoseconds() {
    return nanoseconds;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CqlDuration that
        && months == that.months
        && days == that.days
        && nanoseconds == that.nanoseconds;
  }

  @Override
  public int hashCode() {
    return Objects.hash(months, days, nanoseconds);
  }

  /** CQL notation, such as {@code 1y2mo3d4h}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(months < 0 || days < 0 || nanoseconds < 0 ? "-" : "");
    append(text, months / 12, "y");
    append(text, months % 12, "mo");
    append(text, days, "d");
    long rest = nanoseconds;
    for (int i = 0; i < NANOS_PER_UNIT.length; i++) {
      append(text, rest / NANOS_PER_UNIT[i], TIME_UNITS.get(i));
      rest %= NANOS_PER_UNIT[i];
    }
    return text.isEmpty() ? "0s" : text.toString();
  }

  private static void append(StringBuilder text, long count, String unit) {
    if (count != 0) {
      text.append(Math.abs(count)).append(unit);
    }
  }
}
