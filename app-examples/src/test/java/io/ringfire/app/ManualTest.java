package io.ringfire.app;

import static io.ringfire.spark.CassandraJavaUtil.column;
import static io.ringfire.spark.CassandraJavaUtil.javaFunctions;
import static io.ringfire.spark.CassandraJavaUtil.mapRowTo;
import static io.ringfire.spark.CassandraJavaUtil.mapToRow;
import static io.ringfire.spark.CassandraJavaUtil.primaryKeyColumns;
import static io.ringfire.spark.CassandraJavaUtil.someColumns;
import static io.ringfire.spark.CassandraJavaUtil.writeTime;
import static io.ringfire.sql.CassandraSql.cassandraFormat;
import static io.ringfire.sql.CassandraSql.createCassandraTable;
import static io.ringfire.sql.CassandraSql.setCassandraConf;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import com.datastax.oss.driver.api.core.CqlSession;
import io.ringfire.domain.pushdown.Filter;
import io.ringfire.domain.pushdown.PushdownRule;
import io.ringfire.domain.schema.NativeType;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.CassandraConnectorConf;
import io.ringfire.domain.settings.ReadConf;
import io.ringfire.domain.write.WriteTotals;
import io.ringfire.spark.CassandraConnector;
import io.ringfire.spark.CassandraJavaUtil;
import io.ringfire.spark.CassandraRow;
import io.ringfire.spark.CassandraStreamingJavaUtil;
import io.ringfire.spark.CassandraTableScanJavaRDD;
import io.ringfire.spark.ColumnDef;
import io.ringfire.spark.ColumnRole;
import io.ringfire.spark.RDDJavaFunctions;
import io.ringfire.spark.TableDef;
import io.ringfire.spark.TimestampOption;
import io.ringfire.spark.TypeConverter;
import io.ringfire.testkit.CassandraExtension;
import io.ringfire.testkit.TestKeyspace;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.streaming.Durations;
import org.apache.spark.streaming.api.java.JavaDStream;
import org.apache.spark.streaming.api.java.JavaStreamingContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's SQL as it stands there, and holds the manual's Java. */
@ExtendWith(CassandraExtension.class)
class ManualTest {
  private static SparkSession spark;
  private static JavaSparkContext context;
  private static CqlSession driver;

  record City(String country, String name, int founded) implements Serializable {}

  record Visit(String page, List<String> visitors, int keepSeconds) implements Serializable {}

  record Country(String country) implements Serializable {}

  record Year(int number) implements Serializable {}

  record Place(String name, int since) implements Serializable {}

  @BeforeAll
  static void runEverySqlBlock(TestKeyspace keyspace, @TempDir Path folder) throws IOException {
    SparkConf conf =
        new SparkConf()
            .setMaster("local[2]")
            .set("spark.ui.enabled", "false")
            .set("spark.sql.shuffle.partitions", "2")
            .set("spark.sql.catalog.cassandra", "io.ringfire.sql.CassandraCatalog")
            .set("spark.sql.extensions", "io.ringfire.sql.CassandraExtensions");
    keyspace.cassandra().options().forEach(conf::set);
    spark = SparkSession.builder().config(conf).getOrCreate();
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    driver = keyspace.session();
    spark.sql(
        "CREATE DATABASE cassandra.sandbox WITH DBPROPERTIES (class='SimpleStrategy', replication_factor='1')");
    spark.sql("USE cassandra.sandbox");
    for (String block : Manual.blocks("sql")) {
      for (String statement :
          block
              .replace("docs/samples", Manual.ROOT + "/docs/samples")
              .replace("bad-rows", folder.toString())
              .split(";\n")) {
        spark.sql(statement).collect();
      }
    }
  }

  @AfterAll
  static void dropTheManualsKeyspaces() {
    spark.stop();
    List.of("sandbox", "shop").forEach(name -> driver.execute("DROP KEYSPACE IF EXISTS " + name));
  }

  private static Object stored(String query) {
    return driver.execute(query).one().getObject(0);
  }

  @Test
  void everyJavaBlockStandsInATest() throws IOException {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> files =
        Files.list(Manual.ROOT.resolve("app-examples/src/test/java/io/ringfire/app"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        sources.append(Files.readString(file).replaceAll("\\s", ""));
      }
    }
    assertThat(Manual.blocks("java"))
        .isNotEmpty()
        .filteredOn(block -> sources.indexOf(block.replaceAll("\\s", "")) < 0)
        .isEmpty();
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : Manual.pages()) {
      for (MatchResult link :
          Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || !(link.group(2).isEmpty() || Manual.anchors(target).contains(link.group(2)))) {
          broken.add(page.getFileName() + " " + link.group());
        }
      }
    }

    assertThat(broken).isEmpty();
  }

  @Test
  void theSqlHasStoredWhatItSays() {
    assertThat(
            stored(
                "SELECT founded FROM sandbox.cities WHERE country = 'US' AND name = 'Washington, D.C.'"))
        .isEqualTo(1790);
    assertThat(
            stored("SELECT founded FROM sandbox.towns WHERE country = 'PT' AND name = 'Bragança'"))
        .isEqualTo((short) 1187);
    assertThat(stored("SELECT mouth.city FROM sandbox.rivers WHERE name = 'Douro'"))
        .isEqualTo("Porto");
    assertThat(stored("SELECT metres FROM sandbox.peaks WHERE name = 'Pico'")).isEqualTo(2351);
    assertThat((BigDecimal) stored("SELECT total FROM shop.totals WHERE customer = 'ann'"))
        .isEqualByComparingTo("19.9");
  }

  @Test
  void records() {
    JavaRDD<City> added = context.parallelize(List.of(new City("IS", "Akureyri", 1786)));
    javaFunctions(added).writerBuilder("sandbox", "cities", mapToRow(City.class)).saveToCassandra();

    JavaRDD<City> cities =
        javaFunctions(context).cassandraTable("sandbox", "cities", mapRowTo(City.class));
    long young = cities.filter(city -> city.founded() > 1700).count();

    JavaRDD<Place> places =
        javaFunctions(context)
            .cassandraTable("sandbox", "cities", mapRowTo(Place.class, Map.of("since", "founded")));

    assertThat(young).isEqualTo(2);
    assertThat(places.collect()).contains(new Place("Akureyri", 1786));
  }

  @Test
  void rows() {
    CassandraRow row =
        javaFunctions(context).cassandraTable("sandbox", "rivers").select("name", "mouth").first();
    String sea = row.getUDTValue("mouth").getString("sea");

    assertThat(Map.of("Douro", "Atlantic", "Kemijoki", "Baltic"))
        .containsEntry(row.getString("name"), sea);
  }

  @Test
  void narrowingAndJoining() {
    CassandraTableScanJavaRDD<CassandraRow> portuguese =
        javaFunctions(context)
            .cassandraTable("sandbox", "cities")
            .select(column("name"), writeTime("founded").as("written"))
            .where("country = ?", "PT")
            .withDescOrder()
            .limit(2L);

    JavaRDD<Country> countries = context.parallelize(List.of(new Country("PT"), new Country("XX")));
    JavaPairRDD<Country, City> found =
        javaFunctions(countries)
            .joinWithCassandraTable(
                "sandbox", "cities", mapRowTo(City.class), mapToRow(Country.class))
            .where("name < ?", "C");

    JavaPairRDD<Country, Iterable<City>> byCountry =
        javaFunctions(context)
            .cassandraTable("sandbox", "cities", mapRowTo(City.class))
            .keyBy(mapRowTo(Country.class), mapToRow(Country.class), Country.class)
            .groupByKey();

    assertThat(portuguese.map(row -> row.getString("name")).collect())
        .isNotEmpty()
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(found.values().map(City::name).collect()).containsExactly("Aveiro", "Bragança");
    assertThat(byCountry.lookup(new Country("PT"))).hasSize(1);
  }

  @Test
  void savingAndDeleting() {
    JavaRDD<Visit> visits = context.parallelize(List.of(new Visit("/home", List.of("ann"), 3600)));
    TableDef table =
        TableDef.fromType("sandbox", "pages", Visit.class)
            .withColumn(new ColumnDef("owner", ColumnRole.RegularColumn, NativeType.TEXT));
    javaFunctions(visits)
        .saveAsCassandraTableEx(table, mapToRow(Visit.class), someColumns("page", "visitors"));

    WriteTotals totals =
        javaFunctions(visits)
            .writerBuilder("sandbox", "pages", mapToRow(Visit.class))
            .withColumnSelector(someColumns(column("page"), column("visitors").append()))
            .withPerRowTTL("keepSeconds")
            .saveToCassandra();
    assertThat(totals.rows()).isOne();
    assertThat(stored("SELECT visitors FROM sandbox.pages")).isEqualTo(List.of("ann", "ann"));

    RDDJavaFunctions<Visit> keys = javaFunctions(visits);
    Instant lastWeek = Instant.now().minus(Duration.ofDays(7));
    keys.deleteFromCassandra(
        "sandbox",
        "pages",
        mapToRow(Visit.class),
        someColumns("visitors"),
        primaryKeyColumns,
        keys.defaultWriteConf().withTimestamp(TimestampOption.constant(lastWeek)),
        keys.defaultConnector());
    assertThat(stored("SELECT visitors FROM sandbox.pages")).isEqualTo(List.of("ann", "ann"));

    javaFunctions(visits).deleteFromCassandra("sandbox", "pages", mapToRow(Visit.class));
    assertThat(stored("SELECT count(*) FROM sandbox.pages")).isEqualTo(0L);
  }

  @Test
  void convertersAndTheSession() {
    TypeConverter.registerConverter(TypeConverter.of(Integer.class, Year.class, Year::new));
    TypeConverter.registerConverter(TypeConverter.of(Year.class, Integer.class, Year::number));

    CassandraConnector connector = CassandraConnector.apply(context.getConf());
    long rivers =
        connector.withSessionDo(
            session -> session.execute("SELECT count(*) FROM sandbox.rivers").one().getLong(0));

    assertThat(rivers).isEqualTo(2);
    assertThat(
            javaFunctions(context)
                .cassandraTable("sandbox", "cities", CassandraJavaUtil.mapColumnTo(Year.class))
                .select("founded")
                .collect())
        .contains(new Year(1790));
  }

  @Test
  void aDStream() throws InterruptedException {
    driver.execute(
        "CREATE TABLE sandbox.arrivals (country text, name text, founded int, PRIMARY KEY (country, name))");
    JavaStreamingContext streaming = new JavaStreamingContext(context, Durations.milliseconds(100));
    JavaDStream<City> arrivals =
        streaming.queueStream(
            new ArrayDeque<>(List.of(context.parallelize(List.of(new City("NO", "Bodø", 1816))))));

    CassandraStreamingJavaUtil.javaFunctions(arrivals)
        .writerBuilder("sandbox", "arrivals", mapToRow(City.class))
        .saveToCassandra();

    CountDownLatch saved = new CountDownLatch(1);
    arrivals.foreachRDD(batch -> saved.countDown());
    streaming.start();
    assertThat(saved.await(1, TimeUnit.MINUTES)).isTrue();
    streaming.stop(false, true);
    assertThat(stored("SELECT name FROM sandbox.arrivals")).isEqualTo("Bodø");
  }

  public static final class FilterHitsOnServer implements PushdownRule {
    @Override
    public Advice advise(Table table, Filter filter, List<Filter> allFilters) {
      return filter instanceof Filter.Comparison test && test.column().equals("hits")
          ? Advice.FILTER_ON_SERVER
          : Advice.NONE;
    }
  }

  @Test
  void explainAndARuleOfOnesOwn() throws IOException {
    String explain =
        Manual.blocks("sql").stream()
            .flatMap(String::lines)
            .filter(line -> line.startsWith("EXPLAIN"))
            .findFirst()
            .orElseThrow();
    assertThat(spark.sql(explain).first().getString(0))
        .contains(Manual.blocks("text").get(0).lines().toList());

    Dataset<Row> ruled =
        spark
            .read()
            .option(
                "spark.cassandra.sql.pushdown.additionalClasses",
                FilterHitsOnServer.class.getName())
            .table("visits")
            .where("hits > 10");
    assertThat(ruled.queryExecution().executedPlan().toString())
        .contains("Cassandra Filters: [hits > 10]");
  }

  @Test
  void shortForms() {
    String host = spark.conf().get("spark.cassandra.connection.host");

    setCassandraConf(spark, CassandraConnectorConf.ConnectionHostParam.option(host));
    setCassandraConf(spark, "archive", "shop", ReadConf.SplitSizeInMBParam.option(32));

    Dataset<Row> totals = cassandraFormat(spark.read(), "totals", "shop", "archive").load();
    createCassandraTable(totals, "shop", "by_total", List.of("customer"), List.of("total.desc"));
    cassandraFormat(totals.write(), "by_total", "shop").save();

    assertThat(stored("SELECT count(*) FROM shop.by_total")).isEqualTo(2L);
  }

  @Test
  void dataFrames() {
    Dataset<Row> orders =
        spark
            .read()
            .format("cassandra")
            .option("keyspace", "shop")
            .option("table", "orders")
            .load();

    orders
        .where("total > 10")
        .withColumn("customer", lit("archive"))
        .write()
        .format("cassandra")
        .option("keyspace", "shop")
        .option("table", "orders")
        .mode("append")
        .save();

    assertThat(stored("SELECT count(*) FROM shop.orders WHERE customer = 'archive'")).isEqualTo(1L);
  }

  @Test
  void changingData() throws Exception {
    String north = "SELECT item, amount FROM sandbox.stock WHERE shop = 'north'";
    assertThat(driver.execute(north).all())
        .map(row -> row.getString(0) + row.getInt(1))
        .containsExactly("kettle5", "pan4");

    spark
        .read()
        .format("cassandra")
        .option("keyspace", "sandbox")
        .option("table", "stock")
        .option("ttl.amount", "left")
        .option("writetime.amount", "written")
        .load()
        .withColumn("shop", lit("copy"))
        .writeTo("stock")
        .option("ttl", "left")
        .option("writetime", "written")
        .append();

    spark
        .sql("SELECT 'north' AS shop, 'pan' AS item, array('sale') AS tags")
        .writeTo("stock")
        .option("collection.tags", "append")
        .append();

    spark.sql("SELECT 'south' AS shop").writeTo("stock").option("delete", "partitions").append();

    String written = "SELECT writetime(amount) FROM sandbox.stock WHERE item = 'pan' AND shop = ";
    assertThat(stored(written + "'copy'")).isEqualTo(stored(written + "'north'"));
    assertThat(stored("SELECT amount FROM sandbox.stock WHERE shop = 'copy' AND item = 'mug'"))
        .isEqualTo(15);
    assertThat(stored("SELECT tags FROM sandbox.stock WHERE shop = 'north' AND item = 'pan'"))
        .isEqualTo(List.of("sale"));
    assertThat(stored("SELECT count(*) FROM sandbox.stock WHERE shop = 'south'")).isEqualTo(0L);
  }

  @Test
  void aStructuredStream(@TempDir Path folder) throws Exception {
    driver.execute("CREATE TABLE sandbox.clicks (page text PRIMARY KEY, count bigint)");
    Path input = Files.createDirectory(folder.resolve("in"));
    Files.writeString(input.resolve("log"), "/home\n/home\n");
    Dataset<Row> clicks = spark.readStream().text(input.toString()).toDF("page");
    String checkpoint = folder.resolve("checkpoint").toString();

    StreamingQuery query =
        clicks
            .groupBy("page")
            .count()
            .writeStream()
            .outputMode("update")
            .option("checkpointLocation", checkpoint)
            .toTable("cassandra.sandbox.clicks");

    query.processAllAvailable();
    query.stop();
    assertThat(stored("SELECT count FROM sandbox.clicks")).isEqualTo(2L);
  }
}
