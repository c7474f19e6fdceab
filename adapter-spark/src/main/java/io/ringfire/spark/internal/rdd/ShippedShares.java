package io.ringfire.spark.internal.rdd;

import io.ringfire.domain.split.TokenShares;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.SparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;

/**
 * Token shares on their way to tasks. They grow with the ring, so each executor gets and decodes
 * them once, and a task carries only a handle. They are broadcast as bytes, which every serializer
 * takes.
 */
final class ShippedShares implements Serializable {
  private static final long serialVersionUID = 1;

  /** An entry lives as long as the executor keeps the broadcast. */
  private static final Map<byte[], TokenShares> DECODED = new WeakHashMap<>();

  private final Broadcast<byte[]> bytes;
  private transient @Nullable TokenShares shares;

  ShippedShares(TokenShares shares, SparkContext spark) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream output = new ObjectOutputStream(buffer)) {
      output.writeObject(shares);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
    this.shares = shares;
    this.bytes = spark.broadcast(buffer.toByteArray(), ClassTag.<byte[]>apply(byte[].class));
  }

  TokenShares get() {
    if (shares == null) {
      shares = decoded(bytes.value());
    }
    return shares;
  }

  @SuppressWarnings("ArrayAsKeyOfSetOrMap")
  private static synchronized TokenShares decoded(byte[] broadcast) {
    return DECODED.computeIfAbsent(
        broadcast,
        encoded -> {
          try (ObjectInputStream input = new ObjectInputStream(new ByteArrayInputStream(encoded))) {
            return (TokenShares) input.readObject();
          } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
          }
        });
  }
}
