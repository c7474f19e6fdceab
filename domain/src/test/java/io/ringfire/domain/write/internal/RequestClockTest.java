package io.ringfire.domain.write.internal;

import static io.ringfire.domain.schema.NativeType.INT;
import static org.assertj.core.api.Assertions.assertThat;

import io.ringfire.domain.recovery.Retries;
import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.domain.write.WriteTimes;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RequestClockTest {
  private static final Table TABLE =
      Table.builder("ks", "t")
          .partitionKey("k", INT)
          .column("n", INT)
          .column("list", CqlType.listOf(INT))
          .build();

  private static RequestClock stoppedClockFor(String column) {
    return new RequestClock(
        WritePlan.of(TABLE, List.of("k", column), Settings.DEFAULTS, ZoneOffset.UTC),
        new WriteTimes(() -> 1000));
  }

  @Test
  void anIdempotentRequestIsRepeatedAtItsOwnTimes() {
    RequestTimes times = stoppedClockFor("n").next(3, true);
    assertThat(List.of(times.of(0, 9), times.of(2, 9))).containsExactly(1000L, 1002L);
    assertThat(times.after(9)).isEqualTo(times);
    assertThat(times.mostRepeats()).isEqualTo(Retries.ANY_NUMBER);
  }

  @Test
  void noRepeatOfAListOvertakesALaterRow() {
    Random random = new Random(1);
    RequestClock clock = stoppedClockFor("list");
    long latest = 0;
    for (int request = 0; request < 200; request++) {
      int rows = 1 + random.nextInt(5);
      boolean collide = random.nextBoolean();
      RequestTimes times = clock.next(rows, collide);
      for (int row = 0; row < (collide ? rows : 1); row++) {
        assertThat(times.of(row, 0)).isGreaterThan(latest);
        int used = 1 + random.nextInt(times.mostRepeats());
        RequestTimes rest = times.after(used).from(row);
        assertThat(rest.of(0, 0)).isEqualTo(times.of(row, 0) + used);
        latest = rest.of(0, rest.mostRepeats());
      }
    }
  }
}
