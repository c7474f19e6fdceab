package io.ringfire.domain.fuzz;

import static io.ringfire.domain.schema.NativeType.INT;
import static io.ringfire.domain.schema.NativeType.TEXT;

import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.mapping.JavaValues;
import io.ringfire.domain.read.ScanPlan;
import io.ringfire.domain.schema.Column;
import io.ringfire.domain.schema.CqlType;
import io.ringfire.domain.schema.Table;
import io.ringfire.domain.settings.Settings;
import io.ringfire.domain.value.Converters;
import io.ringfire.domain.where.Query;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class WhereFuzzTest {
  private static final Table TABLE =
      Table.builder("ks", "t")
          .partitionKey("k", INT)
          .clustering("c", INT)
          .clustering("D", INT)
          .column("v", TEXT)
          .build();
  private static final ScanPlan WHOLE = new ScanPlan(TABLE, TABLE.columns(), Settings.DEFAULTS);
  private static final JavaValues VALUES =
      new JavaValues(new Converters(ZoneOffset.UTC, false), value -> value);
  private static final Pattern MARKER = Pattern.compile("(?i)(\\bin\\s*+)?\\?");

  /** Stands in for the server: a marker takes an int, or after IN a list of them. */
  private static List<CqlType> typesOf(Table table, List<Column> key, String cql) {
    return MARKER
        .matcher(cql)
        .results()
        .<CqlType>map(marker -> marker.group(1) == null ? INT : CqlType.listOf(INT))
        .toList();
  }

  private static void plan(String cql) {
    int markers = (int) cql.chars().filter(c -> c == '?').count();
    Query query = Query.ALL.where(cql, Collections.nCopies(markers, 1));
    try {
      query.scan(WHOLE, WhereFuzzTest::typesOf, VALUES);
    } catch (UnsupportedOperationException e) {
      // The one refusal that is of another class, which jobs rely on.
      if (!String.valueOf(e.getMessage()).contains("the partition key needs = or IN")) {
        throw e;
      }
      throw new InvalidInputException(e.getMessage(), e);
    }
  }

  @Test
  void aConditionIsPlannedOrRefused() {
    Fuzz.check(
        1500,
        List.of(
            "k = ? AND c > ?",
            "k IN (?, ?, ?) and \"D\" <= 5",
            "k in (1, 2) AND (c, \"D\") IN ((1, 2), (?, ?))",
            "token(k) > ? ALLOW FILTERING",
            "v = 'it''s; and' /* note */ AND c != 1 -- end",
            "v LIKE $$a'b%$$ // end",
            "m['a'] = {x: [1, (2, 3)]} AND s CONTAINS KEY ?",
            "c = " + "(".repeat(60) + "1" + ")".repeat(60)),
        WhereFuzzTest::plan);
  }
}
