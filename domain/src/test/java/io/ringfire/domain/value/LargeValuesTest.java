package io.ringfire.domain.value;

import static io.ringfire.domain.schema.NativeType.DECIMAL;
import static io.ringfire.domain.schema.NativeType.DOUBLE;
import static io.ringfire.domain.schema.NativeType.DURATION;
import static io.ringfire.domain.schema.NativeType.INT;
import static io.ringfire.domain.schema.NativeType.TIMESTAMP;
import static io.ringfire.domain.schema.NativeType.VARINT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ringfire.domain.error.Limits;
import io.ringfire.domain.schema.CqlType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(20)
class LargeValuesTest {
  private static Object convert(CqlType type, Object value) {
    return new Converters(ZoneOffset.UTC, false).to(type).convert(value);
  }

  @Test
  void aHugeExponentIsStoredButNotExpanded() {
    BigDecimal huge = new BigDecimal("1E999999999");
    assertThat(convert(DECIMAL, "1E999999999")).isEqualTo(huge);
    assertThat(convert(DECIMAL, huge)).isSameAs(huge);
    assertThatThrownBy(() -> convert(VARINT, huge))
        .hasMessage(
            "1E+999999999 would have 1000000000 digits as a varint, more than the limit of 100000. Use a column of type decimal.");
    assertThat(convert(VARINT, "1E99999")).isEqualTo(BigInteger.TEN.pow(99_999));
    assertThatThrownBy(() -> convert(VARINT, "1E100000")).hasMessageContaining("100001 digits");
  }

  @Test
  void zeroIsZeroWithAnyExponent() {
    assertThat(convert(INT, "0E999999999")).isEqualTo(0);
    assertThat(convert(VARINT, "0E-999999999")).isEqualTo(BigInteger.ZERO);
  }

  @Test
  void textIsReadUpToTheLimitOnDigits() {
    String one = "1." + "0".repeat(Limits.NUMBER_DIGITS - 1);
    assertThat(convert(INT, one)).isEqualTo(1);
    assertThat(convert(DOUBLE, one + "e1")).isEqualTo(10.0);
    assertThatThrownBy(() -> convert(DECIMAL, one + "0"))
        .hasMessageContaining("has 100001 digits, more than the limit of 100000. Shorten it");
    assertThatThrownBy(() -> convert(INT, "9".repeat(1_000_000) + "x"))
        .hasMessageContaining("is not a number");
  }

  @Test
  void aDigitFarBehindThePointIsNotLost() {
    String nearlyOne = "1." + "0".repeat(2000) + "1";
    assertThatThrownBy(() -> convert(DOUBLE, nearlyOne)).hasMessageContaining("would be rounded");
    assertThatThrownBy(() -> convert(INT, nearlyOne)).hasMessageContaining("not a whole number");
    double mostDigits = Math.nextDown(Double.MIN_NORMAL);
    assertThat(convert(DOUBLE, new BigDecimal(mostDigits))).isEqualTo(mostDigits);
  }

  @Test
  void aNumberThatNeedsNoExpandingMayHaveMoreDigits() {
    BigInteger huge = BigInteger.ONE.shiftLeft(400_000);
    assertThat(convert(VARINT, huge)).isSameAs(huge);
    assertThat(convert(VARINT, new BigDecimal(huge))).isEqualTo(huge);
    assertThatThrownBy(() -> convert(INT, huge))
        .hasMessageStartingWith("a number of about 120412 digits is out of range for int");
  }

  @Test
  void negatingADurationDoesNotOverflow() {
    assertThatThrownBy(() -> convert(DURATION, "-PT-9223372036.854775808S"))
        .hasMessageContaining("is not a duration that Cassandra can hold");
  }

  @Test
  void aMessageQuotesOnlyTheStartOfLongText() {
    assertThatThrownBy(() -> convert(TIMESTAMP, "2021-04-03 10:15 Asia/" + "a".repeat(100_000)))
        .message()
        .hasSizeLessThan(1000);
    assertThat(ValueText.brief("a".repeat(119) + "🐎")).isEqualTo("'" + "a".repeat(119) + "...'");
  }
}
