package io.ringfire.driver.internal.read;

import com.datastax.oss.driver.api.core.ConsistencyLevel;
import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.DefaultConsistencyLevel;
import com.datastax.oss.driver.api.core.config.DefaultDriverOption;
import com.datastax.oss.driver.api.core.config.DriverExecutionProfile;
import com.datastax.oss.driver.api.core.cql.AsyncResultSet;
import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.BoundStatementBuilder;
import com.datastax.oss.driver.api.core.cql.PreparedStatement;
import com.datastax.oss.driver.api.core.metadata.TokenMap;
import com.datastax.oss.driver.api.core.type.codec.TypeCodec;
import com.datastax.oss.driver.api.core.type.codec.TypeCodecs;
import io.ringfire.domain.pacing.PageSizer;
import io.ringfire.domain.pacing.Throttle;
import io.ringfire.domain.read.Aggregation;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Options;
import io.ringfire.domain.split.LookupPlanner;
import io.ringfire.domain.split.Split;
import io.ringfire.driver.internal.codec.Codec;
import io.ringfire.driver.internal.cql.SelectCql;
import io.ringfire.driver.internal.schema.TableDescriptions;
import io.ringfire.driver.internal.schema.Topology;
import io.ringfire.driver.internal.session.Failures;
import io.ringfire.driver.internal.session.Pauses;
import io.ringfire.driver.internal.session.Statements;
import io.ringfire.ports.Lookup;
import io.ringfire.ports.LookupCursor;
import io.ringfire.ports.PartialRows;
import io.ringfire.ports.RowCursor;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.inject.Inject;
import javax.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Turns a plan and a split, or a plan and lookups, into requests, and those into rows. */
@Singleton
public final class Readers {
  private static final int RANGES_IN_FLIGHT = 4;

  private final CqlSession session;
  private final Statements statements;
  private final Topology topology;

  /** The server warns of every aggregate that spans partitions, which is all of ours. */
  private final DriverExecutionProfile withoutWarnings;

  @Inject
  Readers(CqlSession session, Statements statements, Topology topology) {
    this.session = session;
    this.statements = statements;
    this.topology = topology;
    this.withoutWarnings =
        session
            .getContext()
            .getConfig()
            .getDefaultProfile()
            .withBoolean(DefaultDriverOption.REQUEST_LOG_WARNINGS, false);
  }

  public RowCursor open(ScanPlan plan, Split split) {
    return open(
        plan,
        SelectCql.keyOf(plan, split instanceof Split.Keys),
        () -> Piece.of(split, plan.table()));
  }

  public PartialRows aggregate(ScanPlan plan, Aggregation aggregation, Split split) {
    List<Column> key = SelectCql.keyOf(plan, split instanceof Split.Keys);
    Function<Piece, BoundStatement> requests =
        requests(plan, key, select -> select.aggregates(aggregation));
    int pageRows = plan.settings().find(Options.PAGE_ROWS).orElse(AggregatedPieces.PAGE_ROWS);
    return new AggregatedPieces(
        aggregation,
        Piece.of(split, plan.table()),
        inFlight(plan, key),
        piece ->
            session.executeAsync(
                requests.apply(piece).setPageSize(pageRows).setExecutionProfile(withoutWarnings)),
        piece ->
            open(
                plan.withColumns(aggregation.inputColumns()), key, () -> List.of(piece).iterator()),
        action(plan.table()));
  }

  public <T> LookupCursor<T> lookUp(ScanPlan plan, List<Column> key, Iterator<Lookup<T>> lookups) {
    Codec[] codecs = Codec.of(key);
    int partitionColumns = plan.table().partitionKey().size();
    Function<Lookup<T>, Optional<Piece>> pieceOf =
        lookup ->
            Optional.ofNullable(plan.selection().empty() ? null : lookup.key())
                .flatMap(values -> Piece.of(codecs, values, partitionColumns));
    BiFunction<ScanPlan, Lookup<T>, RowCursor> reread =
        (wider, lookup) -> open(wider, key, () -> pieceOf.apply(lookup).stream().iterator());
    if (LookupPlanner.mayShareRequests(plan)) {
      return new SharedLookups<>(
          plan,
          lookups,
          pieceOf,
          topology.tokenMap(plan.table().name().keyspace()),
          listSender(plan),
          reread);
    }
    Function<Piece, BoundStatement> requests = requests(plan, key, SelectCql::rows);
    Throttle throttle =
        Throttle.ofRequests(plan.settings().find(Options.READS_PER_SECOND), System::nanoTime);
    Function<Piece, BoundStatement> paced =
        piece -> {
          Pauses.sleep(throttle.pauseFor(1));
          return requests.apply(piece);
        };
    return new DriverLookups<>(
        plan,
        pages(plan, key, lookups, lookup -> pieceOf.apply(lookup).map(paced).orElse(null)),
        reread);
  }

  private Function<List<ByteBuffer>, CompletionStage<AsyncResultSet>> listSender(ScanPlan plan) {
    PreparedStatement statement =
        statements.prepare(
            SelectCql.anyOfKeys(plan, SharedLookups.KEYS_PER_REQUEST), action(plan.table()));
    TypeCodec<List<ByteBuffer>> list = TypeCodecs.listOf(TypeCodecs.BLOB);
    ConsistencyLevel consistency = consistency(plan);
    return keys ->
        session.executeAsync(
            statement
                .boundStatementBuilder()
                .setBytesUnsafe(0, list.encode(keys, Codec.PROTOCOL))
                .setRoutingKey(keys.get(0))
                .setConsistencyLevel(consistency)
                .setIdempotence(true)
                .setPageSize(SharedLookups.KEYS_PER_REQUEST)
                .build());
  }

  public List<CqlType> markerTypes(Table table, List<Column> key, String cql) {
    PreparedStatement probe =
        Failures.attempt(
            action(table) + " where " + cql,
            () -> session.prepare(SelectCql.probe(table, key, cql)));
    List<CqlType> types = new ArrayList<>();
    probe
        .getVariableDefinitions()
        .forEach(marker -> types.add(TableDescriptions.type(marker.getType())));
    return types.subList(key.size(), types.size());
  }

  /** Takes the columns that each piece binds, or null if each is a range of tokens. */
  DriverCursor open(ScanPlan plan, @Nullable List<Column> key, Supplier<Iterator<Piece>> pieces) {
    Pages<Piece> pages = pages(plan, key, pieces.get(), requests(plan, key, SelectCql::rows));
    return new DriverCursor(plan, pages::take, pages::close, wider -> open(wider, key, pieces));
  }

  private <T> Pages<T> pages(
      ScanPlan plan,
      @Nullable List<Column> key,
      Iterator<T> subjects,
      Function<T, @Nullable BoundStatement> requests) {
    return new Pages<>(
        session,
        subjects,
        requests,
        inFlight(plan, key),
        new PageSizer(plan.columns().size(), plan.settings()),
        action(plan.table()));
  }

  private Function<Piece, BoundStatement> requests(
      ScanPlan plan, @Nullable List<Column> key, Function<SelectCql, String> text) {
    SelectCql select = new SelectCql(plan, key);
    PreparedStatement statement = statements.prepare(text.apply(select), action(plan.table()));
    TokenMap tokens = topology.tokenMap(plan.table().name().keyspace());
    ByteBuffer[] values =
        Codec.encodeAll(
            select.types().stream().map(Codec::of).toArray(Codec[]::new), select.values());
    ConsistencyLevel consistency = consistency(plan);
    return piece -> {
      BoundStatementBuilder request =
          statement.boundStatementBuilder().setConsistencyLevel(consistency).setIdempotence(true);
      int first = piece.bind(request, tokens);
      for (int i = 0; i < values.length; i++) {
        request = request.setBytesUnsafe(first + i, values[i]);
      }
      return request.build();
    };
  }

  private static int inFlight(ScanPlan plan, @Nullable List<Column> key) {
    return key == null ? RANGES_IN_FLIGHT : plan.settings().get(Options.CONCURRENT_READS);
  }

  private static ConsistencyLevel consistency(ScanPlan plan) {
    return DefaultConsistencyLevel.valueOf(plan.settings().get(Options.READ_CONSISTENCY).name());
  }

  static String action(Table table) {
    return "read " + table.name();
  }
}
