package dev.gatun.cli.latency;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.GemmKernel;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class GenerationProbeTest {
  private static Generation generate(int kernels, Function<GemmKernel.Builder, GemmKernel> build) {
    GenerationProbe probe =
        new GenerationProbe(Shape.parse("generate:TN:5x3x4"), ElementType.F32, build);
    for (int i = 0; i < kernels; i++) {
      probe.generate(true);
    }
    return probe.result();
  }

  @Test
  void noTwoKernelsAreAlike() {
    List<GemmKernel> kernels = new ArrayList<>();
    Generation result =
        generate(
            300,
            builder -> {
              kernels.add(builder.build());
              return kernels.getLast();
            });
    assertFalse(result.isWrong(), result.failure()::toString);
    assertEquals(kernels.getFirst().isGenerated(), result.failure().isEmpty());
    assertEquals(300, kernels.stream().map(GemmKernel::toString).distinct().count());
  }

  @Test
  void aWrongKernelHasNoTime() {
    boolean generates = generate(1, GemmKernel.Builder::build).failure().isEmpty();
    Generation result = generate(1, builder -> builder.alpha(2).build());
    assertTrue(result.failure().isPresent());
    assertEquals(generates, result.isWrong());
  }
}
