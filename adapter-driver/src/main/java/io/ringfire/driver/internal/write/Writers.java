package io.ringfire.driver.internal.write;

import com.datastax.oss.driver.api.core.CqlSession;
import io.ringfire.domain.write.WritePlan;
import io.ringfire.driver.internal.schema.Topology;
import io.ringfire.driver.internal.session.Statements;
import io.ringfire.ports.RowSink;
import javax.inject.Inject;
import javax.inject.Singleton;

/** Assembles the parts of one task's write. */
@Singleton
public final class Writers {
  private final CqlSession session;
  private final Statements statements;
  private final Topology topology;

  @Inject
  Writers(CqlSession session, Statements statements, Topology topology) {
    this.session = session;
    this.statements = statements;
    this.topology = topology;
  }

  public RowSink open(WritePlan plan) {

    WriteWindow window = new WriteWindow(plan, session::executeAsync);
    return new EncodingSink(
        plan,
        new BatchingDestination(
            plan, topology.tokenMap(plan.table().name().keyspace()), statements, window));
  }

  public RowSink rehearse(WritePlan plan) {
    return new EncodingSink(plan, Destination.NOWHERE);
  }
}
