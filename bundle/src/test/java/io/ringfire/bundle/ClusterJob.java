package io.ringfire.bundle;

import static io.ringfire.spark.CassandraJavaUtil.javaFunctions;
import static io.ringfire.spark.CassandraJavaUtil.mapRowTo;
import static io.ringfire.spark.CassandraJavaUtil.mapToRow;
import static io.ringfire.spark.CassandraJavaUtil.partitionKeyColumns;

import io.ringfire.domain.write.WriteTotals;
import io.ringfire.spark.CassandraConnector;
import io.ringfire.spark.CassandraOption;
import io.ringfire.spark.CassandraRow;
import io.ringfire.spark.ColumnMapper;
import io.ringfire.spark.ColumnRef;
import io.ringfire.spark.RowReader;
import io.ringfire.spark.RowReaderFactory;
import io.ringfire.spark.TableDef;
import io.ringfire.spark.TypeConverter;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;

/** A job that uses both APIs. It is submitted in a jar of its own, beside the bundle. */
public final class ClusterJob {
  public record Entry(int k, String v, List<Long> numbers) implements Serializable {}

  public record Key(int k) implements Serializable {}

  public record Label(String text) implements Serializable {}

  public record Labelled(int k, Label label, CassandraOption<List<Long>> numbers)
      implements Serializable {}

  public record Lines() implements RowReaderFactory<String> {
    @Override
    public RowReader<String> rowReader(TableDef table, List<ColumnRef> selected) {
      return row -> row.get("v", Label.class).text() + row.getList("numbers");
    }

    @Override
    public Class<String> targetClass() {
      return String.class;
    }
  }

  private ClusterJob() {}

  public static void main(String[] arguments) {
    String keyspace = arguments[0];
    SparkSession spark = SparkSession.builder().getOrCreate();
    spark.sql(
        "CREATE TABLE c."
            + keyspace
            + ".from_sql PARTITIONED BY (k) AS SELECT id AS k, 'v' || id AS v, array(id) AS numbers FROM range(1000)");

    JavaRDD<Entry> entries =
        javaFunctions(spark.sparkContext())
            .cassandraTable(keyspace, "from_sql", mapRowTo(Entry.class));
    javaFunctions(entries)
        .writerBuilder(keyspace, "from_records", mapToRow(Entry.class))
        .saveToCassandra();
    JavaRDD<CassandraRow> shuffled =
        javaFunctions(spark.sparkContext()).cassandraTable(keyspace, "from_records").repartition(3);
    javaFunctions(shuffled)
        .writerBuilder(keyspace, "from_rows", mapToRow(CassandraRow.class))
        .saveToCassandra();

    for (String format : List.of("cassandra", "org.apache.spark.sql.cassandra")) {
      Dataset<?> rows =
          spark
              .read()
              .format(format)
              .option("keyspace", keyspace)
              .option("table", "from_rows")
              .load();
      System.out.println(
          format
              + " "
              + rows.selectExpr("sum(numbers[0])").first()
              + rows.where("k = 7").select("v").first());
    }
    String table = "c." + keyspace + ".from_sql";
    spark.sql(
        "MERGE INTO "
            + table
            + " USING (SELECT id FROM range(998, 1001)) s ON k = id WHEN MATCHED AND id = 998 THEN DELETE WHEN MATCHED THEN UPDATE SET v = 'set' WHEN NOT MATCHED THEN INSERT (k, v) VALUES (id, 'new')");
    System.out.println(
        "merged "
            + spark
                .sql(
                    "SELECT v FROM range(998, 1002) JOIN "
                        + table
                        + " ON k = id WHERE writetime(v) > 0 ORDER BY k")
                .collectAsList());
    System.out.println(
        "hosts "
            + hostsOf(spark.table("c." + keyspace + ".from_rows").javaRDD())
            + " "
            + hostsOf(entries));
    long driver = ProcessHandle.current().pid();
    System.out.println(
        "rows read in other JVMs "
            + entries.filter(entry -> ProcessHandle.current().pid() != driver).count());
    spark.sql("DELETE FROM " + table);
    System.out.println("left " + spark.table(table).count());
    System.out.println(
        "Kryo " + extend(JavaSparkContext.fromSparkContext(spark.sparkContext()), keyspace));
    spark.stop();

    try (JavaSparkContext context =
        new JavaSparkContext(
            new SparkConf().set("spark.serializer", JavaSerializer.class.getName()))) {
      System.out.println("Java " + extend(context, keyspace));
    }
  }

  /**
   * Has a job's own converter, mapper and reader, a partitioner and a connector reach executors.
   */
  private static List<Object> extend(JavaSparkContext context, String keyspace) {
    TypeConverter.registerConverter(TypeConverter.of(String.class, Label.class, Label::new));
    TypeConverter.registerConverter(TypeConverter.of(Label.class, String.class, Label::text));
    ColumnMapper<Labelled> mapper =
        (property, columns) -> Optional.of(property.equals("label") ? "v" : property);
    JavaRDD<Labelled> labelled =
        javaFunctions(context)
            .cassandraTable(keyspace, "from_rows", mapRowTo(Labelled.class, mapper))
            .where("k IN ?", List.of(1, 2, 3));
    JavaRDD<Labelled> placed =
        javaFunctions(labelled)
            .repartitionByCassandraReplica(
                keyspace, "from_rows", 2, partitionKeyColumns, mapToRow(Labelled.class, mapper));
    WriteTotals saved =
        javaFunctions(placed)
            .writerBuilder(keyspace, "from_records", mapToRow(Labelled.class, mapper))
            .withConstantTTL(6000)
            .saveToCassandra();
    List<String> joined =
        javaFunctions(placed)
            .leftJoinWithCassandraTable(
                keyspace, "from_records", new Lines(), mapToRow(Labelled.class, mapper))
            .collect()
            .stream()
            .map(pair -> pair._2().get())
            .sorted()
            .toList();
    long keyed =
        javaFunctions(context)
            .cassandraTable(keyspace, "from_rows")
            .keyBy(mapRowTo(Key.class), mapToRow(Key.class), Key.class)
            .join(context.parallelize(List.of(5, 6, -1)).keyBy(Key::new))
            .collect()
            .size();
    long deleted =
        javaFunctions(context.parallelize(List.of(new Key(9))))
            .deleteFromCassandra(keyspace, "from_records", mapToRow(Key.class))
            .rows();
    CassandraConnector connector = CassandraConnector.apply(context.sc());
    int left =
        context
            .parallelize(List.of("SELECT k FROM " + keyspace + ".from_records"), 1)
            .map(query -> connector.withSessionDo(session -> session.execute(query).all().size()))
            .first();
    return List.of(saved.rows(), joined, keyed, deleted, left, hostsOf(placed));
  }

  private static String hostsOf(JavaRDD<?> rdd) {
    return rdd.context().getPreferredLocs(rdd.rdd(), 0).head().host();
  }
}
