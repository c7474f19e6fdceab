package io.ringfire.driver.internal.read;

import static java.util.Objects.requireNonNull;

import io.ringfire.domain.read.ScanPlan;
import io.ringfire.driver.internal.session.Pacing;
import io.ringfire.ports.Lookup;
import io.ringfire.ports.LookupCursor;
import io.ringfire.ports.RowCursor;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The lookups of a join, each a query of its own.
 *
 * @param <T> the class of their origins
 */
final class DriverLookups<T> implements LookupCursor<T> {
  private final Pages<Lookup<T>> pages;
  private final DriverCursor rows;
  private @Nullable Lookup<T> current;

  /** Takes {@code reread} to open one lookup's rows with other columns. */
  DriverLookups(
      ScanPlan plan,
      Pacing pacing,
      Pages<Lookup<T>> pages,
      BiFunction<ScanPlan, Lookup<T>, RowCursor> reread) {
    this.pages = pages;
    this.rows =
        new DriverCursor(
            plan,
            pacing,
            pages::nextPage,
            pages::close,
            wider -> reread.apply(wider, requireNonNull(current)));
  }

  @Override
  public @Nullable T next() {
    rows.clear();
    current = pages.nextQuery();
    return current == null ? null : current.origin();
  }

  @Override
  public RowCursor rows() {
    return rows;
  }

  @Override
  public void close() {
    pages.close();
  }
}
