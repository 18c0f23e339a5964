package dev.gatun.cli.contestant;

import static java.lang.invoke.MethodType.methodType;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.system.Downcall;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Optional;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.matrix.operation.MultiplyNeither;

/**
 * The routine that ojAlgo's dense stores choose for a shape, called directly. It is column-major,
 * so it works on the same arrays as Gatun.
 */
final class OjAlgo implements JavaContestant {
  private final String version = OjAlgoUtils.getVersion();

  @Override
  public String description() {
    return "ojAlgo " + version + ", one thread";
  }

  @Override
  public Optional<String> reasonToSkip(Shape shape, ElementType type) {
    boolean transposed = shape.transposesA() || shape.transposesB();
    return JavaContestant.super
        .reasonToSkip(shape, type)
        .or(() -> Optional.of("its fast routines take no transposes").filter(_ -> transposed));
  }

  @Override
  public Trial prepare(Problem problem) {
    // Above this it would use every core.
    MultiplyNeither.THRESHOLD = Integer.MAX_VALUE;
    Shape shape = problem.shape();
    boolean wide = problem.type() == ElementType.F64;
    Class<?> array = problem.c().array().getClass();
    try {
      MethodHandle invoke =
          MethodHandles.publicLookup()
              .findVirtual(
                  wide ? MultiplyNeither.Primitive64.class : MultiplyNeither.Primitive32.class,
                  "invoke",
                  methodType(void.class, array, array, int.class, array))
              .bindTo(
                  wide
                      ? MultiplyNeither.newPrimitive64(shape.m(), shape.n())
                      : MultiplyNeither.newPrimitive32(shape.m(), shape.n()));
      return Loop.of(
          problem,
          MethodHandles.insertArguments(invoke, 2, shape.k()),
          0,
          problem.c().array(),
          problem.a().array(),
          problem.b().array());
    } catch (ReflectiveOperationException e) {
      throw Downcall.rethrow(e);
    }
  }
}
