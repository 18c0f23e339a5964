package dev.gatun.cli.race;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.gatun.cli.system.BenchLoops;
import dev.gatun.cli.system.Downcall;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Measures the bandwidth of memory by STREAM's triad, a = b + scale c. */
final class Triad {
  /** In each of three arrays. Not a power of two, at which they would fight over cache sets. */
  static final long ELEMENTS = 32_000_000;

  private static final int ALIGNMENT = 64;
  private static final int LANES = ALIGNMENT / Double.BYTES;

  /** Prime, so that the checks fall on every lane of a vector. */
  private static final int CHECK_STRIDE = 4099;

  private final Downcall loop;
  private final Crew crew;
  private final List<Part> parts;
  private double scale;

  /** The GB/s of all threads together, with each kind of store. */
  record Sample(double plain, double bypassingCaches) {}

  /** One thread's share of the arrays. */
  private record Part(MemorySegment a, MemorySegment b, MemorySegment c) {
    static Part of(long length) {
      Arena arena = Arena.ofAuto();
      Part part = new Part(array(arena, length), array(arena, length), array(arena, length));
      for (long i = 0; i < length; i++) {
        part.b().setAtIndex(JAVA_DOUBLE, i, (double) i);
        part.c().setAtIndex(JAVA_DOUBLE, i, i + 0.5);
      }
      return part;
    }

    private static MemorySegment array(Arena arena, long length) {
      return arena.allocate(length * Double.BYTES, ALIGNMENT);
    }

    long length() {
      return a.byteSize() / Double.BYTES;
    }
  }

  Triad(String kernelSet, Crew crew, long elements) {
    this.crew = crew;
    loop =
        BenchLoops.load(
            "triad",
            kernelSet,
            FunctionDescriptor.ofVoid(ADDRESS, ADDRESS, ADDRESS, JAVA_DOUBLE, JAVA_LONG, JAVA_INT));
    long length = Math.ceilDiv(elements, (long) crew.size() * LANES) * LANES;
    parts = IntStream.range(0, crew.size()).mapToObj(_ -> Part.of(length)).toList();
  }

  Sample sample() {
    return new Sample(pass(0), pass(1));
  }

  private double pass(int bypassCaches) {
    // A new scale, so that no earlier pass can stand in for this one.
    scale++;
    List<Double> nanos =
        crew.measure(
            member -> run(parts.get(member), LANES, bypassCaches),
            member -> {
              long start = System.nanoTime();
              run(parts.get(member), parts.get(member).length(), bypassCaches);
              return (double) (System.nanoTime() - start);
            });
    parts.forEach(this::check);
    return 3.0 * parts.size() * parts.getFirst().a().byteSize() / Collections.max(nanos);
  }

  private void run(Part part, long length, int bypassCaches) {
    loop.call(part.a(), part.b(), part.c(), scale, length, bypassCaches);
  }

  private void check(Part part) {
    for (long i = part.length() - 1; i >= 0; i -= CHECK_STRIDE) {
      if (part.a().getAtIndex(JAVA_DOUBLE, i) != (double) i + scale * (i + 0.5)) {
        throw new AssertionError("the triad is wrong at " + i);
      }
    }
  }
}
