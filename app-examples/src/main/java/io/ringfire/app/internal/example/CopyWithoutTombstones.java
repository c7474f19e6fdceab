package io.ringfire.app.internal.example;

import static io.ringfire.spark.CassandraJavaUtil.javaFunctions;
import static io.ringfire.spark.CassandraJavaUtil.mapRowTo;
import static io.ringfire.spark.CassandraJavaUtil.mapToRow;

import io.ringfire.spark.CassandraOption;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Copies a table over another. A cell that the source lacks is left alone, not deleted. */
final class CopyWithoutTombstones implements Example {
  record Contact(int id, CassandraOption<String> mail, CassandraOption<String> phone) {}

  @Override
  public List<String> setUp() {
    return List.of(
        "CREATE TABLE sandbox.imported (id int PRIMARY KEY, mail text, phone text)",
        "CREATE TABLE sandbox.contacts (id int PRIMARY KEY, mail text, phone text)",
        "INSERT INTO sandbox.imported (id, mail) VALUES (1, 'ines@example.org')",
        "INSERT INTO sandbox.imported (id, mail, phone) VALUES (2, 'otto@example.org', '555-0102')",
        "INSERT INTO sandbox.contacts (id, phone) VALUES (1, '555-0101')");
  }

  @Override
  public void run(JavaSparkContext context) {
    JavaRDD<Contact> imported =
        javaFunctions(context).cassandraTable("sandbox", "imported", mapRowTo(Contact.class));
    javaFunctions(imported)
        .writerBuilder("sandbox", "contacts", mapToRow(Contact.class))
        .saveToCassandra();
  }

  @Override
  public String outcome() {
    return "SELECT * FROM sandbox.contacts WHERE id IN (1, 2)";
  }
}
