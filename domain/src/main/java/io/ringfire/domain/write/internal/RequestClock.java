package io.ringfire.domain.write.internal;

import io.ringfire.domain.write.StampSource;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.domain.write.WriteTimes;

/** Gives each request of a task later write times than any attempt at the one before can have. */
public final class RequestClock {

  private final WriteTimes times;
  private final int step;
  private final int mostRepeats;
  private final boolean rowsBringTimes;

  public RequestClock(WritePlan plan, WriteTimes times) {
    this.times = times;
    this.step = plan.writeTimeStep();
    this.mostRepeats = plan.mostRepeats();
    this.rowsBringTimes = plan.stamps().writeTime() instanceof StampSource.PerRow;
  }

  /** Takes whether two of the rows may set one cell. Each then needs a time of its own. */
  public RequestTimes next(int rows, boolean mayCollide) {
    boolean timeEach = mayCollide || rowsBringTimes;
    // A whole step for each row would make the task wait for the clock.
    int room = timeEach ? Math.max(1, step / 4) : step;
    long first = times.reserve((long) room * (timeEach ? rows : 1));
    int perRow = timeEach ? room : 0;
    return step > 1
        ? new RequestTimes(first, perRow, 1, room - 1)
        : new RequestTimes(first, perRow, 0, mostRepeats);
  }
}
