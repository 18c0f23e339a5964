package dev.gatun.cli.latency;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Shape;

/**
 * One result of the latency suite.
 *
 * @param collector the garbage collector of the JVM that was measured
 */
public record Reading(Metric metric, Shape shape, String collector, double value) {
  /** The type of the products that are measured. */
  public static final ElementType TYPE = ElementType.F64;
}
