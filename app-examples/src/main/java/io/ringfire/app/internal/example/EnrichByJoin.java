package io.ringfire.app.internal.example;

import static io.ringfire.spark.CassandraJavaUtil.javaFunctions;
import static io.ringfire.spark.CassandraJavaUtil.mapRowTo;
import static io.ringfire.spark.CassandraJavaUtil.mapToRow;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Prices a few orders by looking their products up, however large the catalogue is. */
final class EnrichByJoin implements Example {
  record Order(int id, String sku, int quantity) implements Serializable {}

  record Product(String name, BigDecimal price) {}

  record Invoice(int id, String product, @Nullable BigDecimal total) {}

  @Override
  public List<String> setUp() {
    return List.of(
        "CREATE TABLE sandbox.products (sku text PRIMARY KEY, name text, price decimal)",
        "CREATE TABLE sandbox.invoices (id int PRIMARY KEY, product text, total decimal)",
        "INSERT INTO sandbox.products (sku, name, price) VALUES ('K-1', 'Kettle', 29.90)");
  }

  @Override
  public void run(JavaSparkContext context) {
    JavaRDD<Order> orders =
        context.parallelize(List.of(new Order(1, "K-1", 2), new Order(2, "Z-9", 1)));
    JavaRDD<Invoice> invoices =
        javaFunctions(orders)
            .leftJoinWithCassandraTable(
                "sandbox", "products", mapRowTo(Product.class), mapToRow(Order.class))
            .map(pair -> invoice(pair._1(), pair._2().orNull()));
    javaFunctions(invoices)
        .writerBuilder("sandbox", "invoices", mapToRow(Invoice.class))
        .withIgnoreNulls(true)
        .saveToCassandra();
  }

  private static Invoice invoice(Order order, @Nullable Product product) {
    return product == null
        ? new Invoice(order.id(), "unknown", null)
        : new Invoice(
            order.id(),
            product.name(),
            product.price().multiply(BigDecimal.valueOf(order.quantity())));
  }

  @Override
  public String outcome() {
    return "SELECT * FROM sandbox.invoices WHERE id IN (1, 2)";
  }
}
