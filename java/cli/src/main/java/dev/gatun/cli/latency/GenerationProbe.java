package dev.gatun.cli.latency;

import dev.gatun.GemmKernel;
import dev.gatun.cli.contestant.Views;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Reference;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.race.Outcome;
import dev.gatun.cli.race.Samples;
import dev.gatun.cli.system.Quiet;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Times the builder of {@link GemmKernel} on one shape. Each kernel has leading dimensions of its
 * own, so that none comes from the cache.
 */
public final class GenerationProbe {
  private static final int KERNELS_PER_ROUND = 10;

  /** Enough for C2 to compile the generator's hot methods. */
  private static final int WARM_UP_KERNELS = 2000;

  private static final int PADDINGS = 16;

  private final Problem problem;
  private final Reference reference;
  private final Function<GemmKernel.Builder, GemmKernel> build;
  private final List<Double> micros = new ArrayList<>();
  private Optional<Outcome> failure = Optional.empty();
  private int made;

  GenerationProbe(Shape shape, ElementType type, Function<GemmKernel.Builder, GemmKernel> build) {
    this.problem = Problem.random(shape, type);
    this.reference = Reference.of(problem);
    this.build = build;
  }

  /** Warms the generator up, and then takes the shapes in turn in each round. */
  public static List<Generation> measure(List<Shape> shapes, ElementType type, int rounds) {
    List<GenerationProbe> probes =
        shapes.stream().map(s -> new GenerationProbe(s, type, GemmKernel.Builder::build)).toList();
    for (int i = 0; i < WARM_UP_KERNELS; i++) {
      probes.get(i % probes.size()).generate(false);
    }
    for (int round = 0; round < rounds; round++) {
      // Only the collector finds code to free, and the next request frees all of it.
      System.gc();
      probes.getFirst().generate(false);
      Quiet.await(false);
      for (int i = 0; i < KERNELS_PER_ROUND; i++) {
        probes.forEach(probe -> probe.generate(true));
      }
    }
    return probes.stream().map(GenerationProbe::result).toList();
  }

  /** Makes one kernel. One that counts is timed, and checked. */
  void generate(boolean counts) {
    int lda = problem.a().storedRows() + made % PADDINGS;
    int ldb = problem.b().storedRows() + made / PADDINGS % PADDINGS;
    // Never tight, as another suite's kernel is.
    int ldc = problem.c().storedRows() + made / (PADDINGS * PADDINGS) + 1;
    made++;
    long start = System.nanoTime();
    GemmKernel kernel =
        build.apply(Views.kernel(problem.shape(), problem.type()).leadingDimensions(lda, ldb, ldc));
    long nanos = System.nanoTime() - start;
    if (counts) {
      micros.add(nanos / 1e3);
      failure = failure.or(() -> check(kernel, lda, ldb, ldc));
    }
  }

  Generation result() {
    return new Generation(problem.shape(), problem.type(), new Samples(micros), failure);
  }

  private Optional<Outcome> check(GemmKernel kernel, int lda, int ldb, int ldc) {
    if (!kernel.isGenerated()) {
      return Optional.of(new Outcome.Skipped("no code was generated"));
    }
    problem.reset();
    Operand result = problem.c();
    MemorySegment c = padded(result, ldc);
    kernel.run(padded(problem.a(), lda), 0, padded(problem.b(), ldb), 0, c, 0);
    copyColumns(result, c, ldc, result.segment(), result.storedRows());
    return reference.findError().map(Outcome.Wrong::new);
  }

  private static MemorySegment padded(Operand operand, int leading) {
    MemorySegment copy = Operand.zeros(operand.type(), leading, operand.storedColumns()).segment();
    copyColumns(operand, operand.segment(), operand.storedRows(), copy, leading);
    return copy;
  }

  private static void copyColumns(
      Operand like, MemorySegment from, int fromLeading, MemorySegment to, int toLeading) {
    long bytes = like.type().bytes();
    for (long column = 0; column < like.storedColumns(); column++) {
      MemorySegment.copy(
          from,
          column * fromLeading * bytes,
          to,
          column * toLeading * bytes,
          like.storedRows() * bytes);
    }
  }
}
