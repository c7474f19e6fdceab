package io.ringfire.sparkcommon.internal;

import com.codahale.metrics.Counter;
import com.codahale.metrics.MetricRegistry;
import io.ringfire.domain.metrics.Measure;
import io.ringfire.domain.pacing.Flow;
import java.util.EnumMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.SparkEnv;
import org.apache.spark.metrics.source.Source;

/** The counts of all tasks of a JVM, in Spark's metrics system under the name {@code ringfire}. */
final class DropwizardSource implements Source {
  private static final Map<SparkEnv, DropwizardSource> REGISTERED = new WeakHashMap<>();

  private final MetricRegistry registry = new MetricRegistry();
  private final Map<Flow, Map<Measure, Counter>> counters = new EnumMap<>(Flow.class);

  private DropwizardSource() {
    for (Flow flow : Flow.values()) {
      Map<Measure, Counter> ofFlow = new EnumMap<>(Measure.class);
      Measure.of(flow).forEach(measure -> ofFlow.put(measure, registry.counter(measure.id(flow))));
      counters.put(flow, ofFlow);
    }
  }

  /** The counters of the running Spark, which are registered at first use. */
  static synchronized Map<Measure, Counter> counters(Flow flow) {
    DropwizardSource source =
        REGISTERED.computeIfAbsent(
            SparkEnv.get(),
            env -> {
              DropwizardSource made = new DropwizardSource();
              env.metricsSystem().registerSource(made);
              return made;
            });
    return source.counters.getOrDefault(flow, Map.of());
  }

  @Override
  public String sourceName() {
    return "ringfire";
  }

  @Override
  public MetricRegistry metricRegistry() {
    return registry;
  }
}
