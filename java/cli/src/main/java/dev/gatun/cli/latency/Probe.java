package dev.gatun.cli.latency;

import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.race.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One measurement of the latency suite, on square products. */
public final class Probe {
  private static final int TINY = 4;
  private static final int LARGE = 3000;
  private static final int FRESH_JVMS = 5;

  private final Metric metric;
  private final int size;
  private final Collector collector;

  Probe(Metric metric, int size, Collector collector) {
    this.metric = metric;
    this.size = size;
    this.collector = collector;
  }

  /** Returns the whole suite. */
  public static List<Probe> all() {
    List<Probe> probes = new ArrayList<>();
    // A JVM for each size: one size's path through Gatun could put a poll in another's loop.
    for (int size : new int[] {LARGE, TINY, 32, 96}) {
      for (Collector collector : Collector.values()) {
        probes.add(new Probe(Metric.SAFEPOINT_WAIT_MS, size, collector));
      }
    }
    probes.add(new Probe(Metric.ALLOCATED_BYTES, TINY, Collector.G1));
    probes.add(new Probe(Metric.WORKSPACE_BYTES, LARGE, Collector.G1));
    probes.add(new Probe(Metric.FIRST_PRODUCT_MS, TINY, Collector.G1));
    probes.add(new Probe(Metric.FIRST_PRODUCT_MS, 1000, Collector.G1));
    return probes;
  }

  /** Measures, in one or more new JVMs. */
  public Reading measure() {
    double value =
        switch (metric) {
          case SAFEPOINT_WAIT_MS -> safepointWaitMillis();
          case ALLOCATED_BYTES -> ask(AllocationProbe.class);
          case WORKSPACE_BYTES -> ask(WorkspaceProbe.class);
          case FIRST_PRODUCT_MS ->
              new Samples(
                      Stream.generate(() -> ask(FirstProductProbe.class))
                          .limit(FRESH_JVMS)
                          .toList())
                  .median();
        };
    return new Reading(metric, Shape.square(size), collector.toString(), value);
  }

  private double ask(Class<?> program) {
    return ChildJvm.run(program, size, collector.option()).number();
  }

  private double safepointWaitMillis() {
    ChildJvm.Output output =
        ChildJvm.run(
            SafepointProbe.class,
            size,
            collector.option(),
            SafepointLog.JVM_OPTION,
            SafepointProbe.JVM_OPTION);
    return SafepointLog.longestWait(output.lines(), Long.parseLong(output.result())) / 1e6;
  }

  @Override
  public String toString() {
    return metric + " " + Shape.square(size) + " " + collector;
  }
}
