package dev.gatun.cli.contestant;

import static java.lang.invoke.MethodType.methodType;

import dev.gatun.cli.problem.Argument;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Storage;
import dev.gatun.cli.system.Downcall;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * The one timing loop of Gatun, the native libraries and netlib. Each trial gets a copy of the
 * class {@link LoopTemplate} in which its call is a constant, so the JIT compiles it as if it had
 * been written out: with no megamorphic call, no boxing and no other trial's profile. For all
 * alike, the scalars are constants and the three operands are not, unless the call binds its own.
 */
final class Loop {
  private static final List<Argument> OPERANDS = List.of(Argument.A, Argument.B, Argument.C);

  @FunctionalInterface
  interface Reduction {
    double apply(Object a, Object b, Object c);
  }

  @FunctionalInterface
  interface Update {
    void apply(Object a, Object b, Object c);
  }

  private Loop() {}

  static MethodHandle reduction(Reduction call) {
    return applyOf(Reduction.class, double.class).bindTo(call);
  }

  static MethodHandle update(Update call) {
    return applyOf(Update.class, void.class).bindTo(call);
  }

  private static MethodHandle applyOf(Class<?> type, Class<?> result) {
    try {
      return MethodHandles.lookup()
          .findVirtual(type, "apply", methodType(result, Object.class, Object.class, Object.class));
    } catch (ReflectiveOperationException e) {
      throw Downcall.rethrow(e);
    }
  }

  /**
   * Returns the trial of a call that takes A, B and C.
   *
   * @param origin what the call returns for the first index of a vector, or else 0
   */
  static Trial of(Problem problem, MethodHandle call, int origin, Object a, Object b, Object c) {
    DoubleConsumer delivery =
        problem.shape().routine().c() == Storage.SCALAR
            ? result -> problem.c().set(0, 0, result - origin)
            : _ -> {};
    return of(call, a, b, c, delivery);
  }

  /**
   * Returns the trial of a call that takes three operands of its own.
   *
   * @param delivery moves the result to the problem's C; it is given what the call returned
   */
  static Trial of(MethodHandle call, Object a, Object b, Object c, DoubleConsumer delivery) {
    // Casts to the exact classes leave no virtual call on an operand.
    MethodHandle erased =
        call.asType(methodType(double.class, a.getClass(), b.getClass(), c.getClass()))
            .asType(methodType(double.class, Object.class, Object.class, Object.class));
    try {
      return (Trial)
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(template(), erased, true)
              .lookupClass()
              .getDeclaredConstructors()[0]
              .newInstance(a, b, c, delivery);
    } catch (ReflectiveOperationException | IOException e) {
      throw Downcall.rethrow(e);
    }
  }

  /** Returns the trial of a call that finds all its arguments itself. */
  static Trial of(Problem problem, MethodHandle call) {
    Object unused = new Object();
    MethodHandle taking =
        MethodHandles.dropArguments(call, 0, Object.class, Object.class, Object.class);
    return of(problem, taking, 0, unused, unused, unused);
  }

  /**
   * Returns the trial of a call that takes the routine's Fortran arguments.
   *
   * @param scalar gives what the call takes for an argument that is no operand
   * @param operand gives what it takes for an operand
   */
  static Trial ofFortranOrder(
      Problem problem,
      MethodHandle call,
      int origin,
      Function<Argument, Object> scalar,
      Function<Operand, Object> operand) {
    List<Argument> arguments = problem.shape().routine().arguments();
    MethodHandle bound = call;
    for (int i = arguments.size() - 1; i >= 0; i--) {
      if (!OPERANDS.contains(arguments.get(i))) {
        bound = MethodHandles.insertArguments(bound, i, scalar.apply(arguments.get(i)));
      }
    }
    for (int i = 0; i < OPERANDS.size(); i++) {
      if (!arguments.contains(OPERANDS.get(i))) {
        bound = MethodHandles.dropArguments(bound, i, Object.class);
      }
    }
    return of(
        problem,
        bound,
        origin,
        operand.apply(problem.a()),
        operand.apply(problem.b()),
        operand.apply(problem.c()));
  }

  private static byte[] template() throws IOException {
    try (InputStream file =
        Loop.class.getResourceAsStream(LoopTemplate.class.getSimpleName() + ".class")) {
      return Objects.requireNonNull(file).readAllBytes();
    }
  }
}
