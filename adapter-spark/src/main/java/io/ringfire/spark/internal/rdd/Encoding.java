package io.ringfire.spark.internal.rdd;

import io.ringfire.domain.mapping.RowEncoder;
import java.io.Serializable;

/**
 * Makes an encoder where it is needed, since an encoder cannot be serialized.
 *
 * @param <T> the class of the objects
 */
public interface Encoding<T> extends Serializable {
  RowEncoder<T> make();
}
