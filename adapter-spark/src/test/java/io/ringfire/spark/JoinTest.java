package io.ringfire.spark;

import static io.ringfire.spark.CassandraJavaUtil.classTag;
import static io.ringfire.spark.CassandraJavaUtil.column;
import static io.ringfire.spark.CassandraJavaUtil.javaFunctions;
import static io.ringfire.spark.CassandraJavaUtil.mapColumnTo;
import static io.ringfire.spark.CassandraJavaUtil.mapRowTo;
import static io.ringfire.spark.CassandraJavaUtil.mapRowToTuple;
import static io.ringfire.spark.CassandraJavaUtil.mapToRow;
import static io.ringfire.spark.CassandraJavaUtil.mapTupleToRow;
import static io.ringfire.spark.CassandraJavaUtil.someColumns;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.datastax.oss.driver.api.core.DefaultConsistencyLevel;
import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.testkit.CassandraProxy;
import io.ringfire.testkit.SentRequest;
import java.io.Serializable;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.Optional;
import org.apache.spark.util.Utils;
import org.junit.jupiter.api.Test;
import scala.Tuple1;
import scala.Tuple2;

class JoinTest extends RddTestCase {
  record Key(int k) implements Serializable {}

  record Cell(int k, int c, String v) implements Serializable {}

  record Order(String note, Integer k, int c) implements Serializable {}

  /** Key k has k rows. */
  private void triangle(String table, int keys) {
    cql("CREATE TABLE $ks." + table + " (k int, c int, v text, PRIMARY KEY (k, c))");
    save(
        table,
        Cell.class,
        IntStream.range(0, keys)
            .boxed()
            .flatMap(k -> IntStream.range(0, k).mapToObj(c -> new Cell(k, c, k + "." + c)))
            .toList());
  }

  private CassandraJoinJavaRDD<Integer, String> join(Integer... keys) {
    return javaFunctions(inOneTask(keys))
        .joinWithCassandraTable(
            keyspace.name(),
            "t",
            someColumns("v"),
            someColumns("k"),
            mapColumnTo(String.class),
            mapToRow(Integer.class));
  }

  @Test
  void eachElementMeetsItsRowsInOrder() {
    triangle("t", 4);
    assertThat(join(2, 0, null, 1, 2).collect())
        .hasToString("[(2,2.0), (2,2.1), (1,1.0), (2,2.0), (2,2.1)]");
    assertThat(join(3, 2).where("c > ?", 0).withDescOrder().limit(1L).values().collect())
        .containsExactly("3.2", "2.1");
    assertThat(join(3, 2, 9).cassandraCount()).isEqualTo(5);
    assertThat(
            javaFunctions(inOneTask(new Key(9), new Key(1)))
                .leftJoinWithCassandraTable(
                    keyspace.name(), "t", mapRowTo(Cell.class), mapToRow(Key.class))
                .collect())
        .containsExactly(
            new Tuple2<>(new Key(9), Optional.empty()),
            new Tuple2<>(new Key(1), Optional.of(new Cell(1, 0, "1.0"))));
    assertThat(
            javaFunctions(
                    inOneTask(new Order("a", 3, 1), new Order("b", 3, 7), new Order("c", null, 0)))
                .joinWithCassandraTable(
                    keyspace.name(), "t", mapRowTo(Cell.class), mapToRow(Order.class))
                .on(someColumns("c", "k"))
                .values()
                .collect())
        .containsExactly(new Cell(3, 1, "3.1"));

    assertThatThrownBy(() -> join(1).on(someColumns("c")).count())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'k' is missing");
    assertThatThrownBy(() -> join(1).where("k = 1").count())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("join column");
  }

  @Test
  void manyLookupsKeepTheirPartitionsAndOrder() {
    triangle("t", 5);
    List<Integer> keys = new Random(1).ints(2000, 0, 8).boxed().toList();
    var joined =
        javaFunctions(context.parallelize(keys, 3))
            .joinWithCassandraTable(
                keyspace.name(), "t", mapRowTo(Cell.class), mapToRow(Integer.class))
            .withReadConf(new ReadConf().withFetchSizeInRows(3));
    assertThat(joined.getNumPartitions()).isEqualTo(3);
    assertThat(joined.map(pair -> pair._1() + " " + pair._2().v()).collect())
        .isEqualTo(
            keys.stream()
                .filter(k -> k < 5)
                .flatMap(k -> IntStream.range(0, k).mapToObj(c -> k + " " + k + "." + c))
                .toList());
  }

  @Test
  void lookupsOverlapAndAWideKeyIsFetchedOnlyAsItIsRead() {
    cql("CREATE TABLE $ks.t (k int, c int, v text, PRIMARY KEY (k, c))");
    save("t", Cell.class, IntStream.range(0, 20_000).mapToObj(c -> new Cell(1, c, "v")).toList());
    try (CassandraProxy proxy = CassandraProxy.before(keyspace.cassandra())) {
      CassandraConnector connector = CassandraConnector.apply(confWith(proxy.options()));
      ReadConf conf =
          new ReadConf()
              .withFetchSizeInRows(10)
              .withParallelismLevel(8)
              .withConsistencyLevel(DefaultConsistencyLevel.ALL);
      proxy.delayAnswers(Duration.ofMillis(100));

      assertThat(
              join(Collections.nCopies(100, 1).toArray(Integer[]::new))
                  .withConnector(connector)
                  .withReadConf(conf)
                  .take(15))
          .hasSize(15);

      List<SentRequest> sent = proxy.takeRequests();
      assertThat(sent.stream().mapToInt(SentRequest::inFlight).max().orElseThrow()).isBetween(2, 8);
      assertThat(sent)
          .hasSizeLessThanOrEqualTo(8 * 4)
          .allMatch(request -> request.pageRows() <= 10 && request.consistency().equals("ALL"));
    } finally {
      CassandraConnector.evictCache();
    }
  }

  @Test
  void lookupsOfSingleRowsShareRequests() {
    cql("CREATE TABLE $ks.t (k int PRIMARY KEY, c int, v text)");
    save("t", Cell.class, IntStream.range(0, 500).mapToObj(k -> new Cell(k, 0, "v" + k)).toList());
    Integer[] keys =
        new Random(2).ints(3000, 0, 700).mapToObj(k -> k > 690 ? null : k).toArray(Integer[]::new);
    try (CassandraProxy proxy = CassandraProxy.before(keyspace.cassandra())) {
      assertThat(
              join(keys)
                  .withConnector(CassandraConnector.apply(confWith(proxy.options())))
                  .collect())
          .isEqualTo(
              Stream.of(keys)
                  .filter(k -> k != null && k < 500)
                  .map(k -> new Tuple2<>(k, "v" + k))
                  .toList());
      assertThat(proxy.takeRequests()).hasSizeBetween(3000 / 20, 3000 / 8);
    } finally {
      CassandraConnector.evictCache();
    }
  }

  private CassandraJavaPairRDD<Key, Cell> keyed(String table) {
    return read(table, Cell.class).keyBy(mapRowTo(Key.class), mapToRow(Key.class), Key.class);
  }

  @Test
  void keyedTablesAreGroupedAndJoinedWithoutAShuffle() {
    triangle("t", 20);
    triangle("u", 10);
    CassandraJavaPairRDD<Key, Cell> first = keyed("t");
    var grouped = first.groupByKey();
    var joined =
        first.join(
            read("u", Cell.class)
                .withReadConf(new ReadConf().withSplitCount(7))
                .keyAndApplyPartitionerFrom(
                    mapRowTo(Key.class), mapToRow(Key.class), Key.class, first));

    assertThat(List.of(grouped.toDebugString(), joined.toDebugString()))
        .noneMatch(lineage -> lineage.contains("+-"));
    assertThat(first.mapToPair(pair -> pair).groupByKey().toDebugString()).contains("+-");
    assertThat(grouped.count()).isEqualTo(19);
    assertThat(joined.count()).isEqualTo(IntStream.range(0, 10).map(k -> k * k).sum());
    var later =
        first.join(
            keyed("u").withReadConf(new ReadConf().withSplitCount(7)).applyPartitionerFrom(first));
    assertThat(later.toDebugString()).doesNotContain("+-");
    assertThat(later.count()).isEqualTo(joined.count());
    assertThat(first.lookup(new Key(7))).hasSize(7);
    cql("CREATE TABLE $ks.named (id int PRIMARY KEY)", "INSERT INTO $ks.named (id) VALUES (3)");
    var named =
        read("named")
            .keyBy(
                mapRowTo(Key.class, Map.of("k", "id")),
                mapToRow(Key.class, Map.of("k", "id")),
                Key.class);
    assertThat(
            named
                .join(
                    read("u")
                        .keyAndApplyPartitionerFrom(
                            mapRowTo(Key.class), mapToRow(Key.class), Key.class, named))
                .count())
        .isEqualTo(3);
    assertThat(first.join(context.parallelize(List.of(3, 5, 99)).keyBy(Key::new)).count())
        .isEqualTo(8);
    assertThat(
            read("t")
                .keyBy(
                    classTag(Tuple1.class),
                    mapRowToTuple(Integer.class),
                    mapTupleToRow(Integer.class),
                    column("c"))
                .partitioner()
                .isPresent())
        .isFalse();
  }

  @Test
  void elementsAreKeyedByTheirReplicas() {
    triangle("t", 1);
    String node = keyspace.cassandra().contactPoint().getAddress().getHostAddress();

    assertThat(
            javaFunctions(inOneTask(new Key(2), new Key(1)))
                .keyByCassandraReplica(keyspace.name(), "t", someColumns("k"), mapToRow(Key.class))
                .collect())
        .map(pair -> pair._1() + " " + pair._2().k())
        .containsExactly("[" + node + "] 2", "[" + node + "] 1");
  }

  @Test
  void repartitioningKeepsAndSpreadsEveryElement() {
    triangle("t", 1);
    List<Key> keys = IntStream.range(0, 400).mapToObj(Key::new).toList();
    JavaRDD<Key> placed =
        javaFunctions(context.parallelize(keys, 2))
            .repartitionByCassandraReplica(
                keyspace.name(), "t", 4, someColumns("k"), mapToRow(Key.class));

    assertThat(placed.glom().collect())
        .hasSize(4)
        .allMatch(part -> part.size() > 50)
        .flatMap(part -> part)
        .containsExactlyInAnyOrderElementsOf(keys);
    assertThat(placed.rdd().preferredLocations(placed.partitions().get(3)).mkString())
        .isEqualTo(Utils.localCanonicalHostName());
  }
}
