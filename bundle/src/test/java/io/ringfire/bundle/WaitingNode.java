package io.ringfire.bundle;

import io.ringfire.testkit.EmbeddedCassandra;
import java.io.IOException;

/** For release/install: starts a node, prints its address, and stops it when the input ends. */
public final class WaitingNode {
  private WaitingNode() {}

  public static void main(String[] arguments) throws IOException {
    try (EmbeddedCassandra node = EmbeddedCassandra.builder().quickStart().start()) {
      System.out.println(node.contactPoint().getHostString() + ":" + node.contactPoint().getPort());
      System.in.readAllBytes();
    }
  }
}
