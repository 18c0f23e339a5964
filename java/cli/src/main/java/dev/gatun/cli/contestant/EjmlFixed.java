package dev.gatun.cli.contestant;

import static java.lang.invoke.MethodType.methodType;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.system.Downcall;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Optional;
import org.ejml.EjmlVersion;

/** EJML's classes of one size, such as DMatrix4x4, which have a field for each element. */
final class EjmlFixed implements JavaContestant {
  @Override
  public String description() {
    return "EJML " + EjmlVersion.VERSION + ", in its classes of fixed size, one thread";
  }

  @Override
  public Optional<String> reasonToSkip(Shape shape, ElementType type) {
    int n = shape.n();
    boolean hasClass = shape.m() == n && shape.k() == n && n >= 2 && n <= 6;
    return lacks(shape.routine())
        .or(() -> Optional.of("it has only squares from 2 to 6").filter(_ -> !hasClass));
  }

  @Override
  public Trial prepare(Problem problem) {
    int n = problem.shape().n();
    String letter = problem.type() == ElementType.F64 ? "D" : "F";
    try {
      Class<?> matrix = Class.forName("org.ejml.data." + letter + "Matrix" + n + "x" + n);
      MethodHandle mult =
          MethodHandles.publicLookup()
              .findStatic(
                  Class.forName("org.ejml.dense.fixed.CommonOps_" + letter + "DF" + n),
                  "mult",
                  methodType(void.class, matrix, matrix, matrix));
      Object c = copy(problem.c(), matrix);
      return Loop.of(
          mult,
          copy(problem.a(), matrix),
          copy(problem.b(), matrix),
          c,
          _ -> Ejml.deliver(c, problem.c()));
    } catch (ReflectiveOperationException e) {
      throw Downcall.rethrow(e);
    }
  }

  private static Object copy(Operand operand, Class<?> matrix) throws ReflectiveOperationException {
    return Ejml.filled(matrix.getConstructor().newInstance(), operand);
  }
}
