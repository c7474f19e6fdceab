package io.ringfire.ports;

import io.ringfire.domain.read.Aggregation;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The partial rows of an {@link Aggregation}, as canonical values. */
public interface PartialRows extends Iterator<List<@Nullable Object>>, AutoCloseable {
  /** Stops asking the server. */
  @Override
  void close();
}
