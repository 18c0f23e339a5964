package dev.gatun.cli.contestant;

import dev.gatun.cli.problem.Argument;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.problem.Storage;
import dev.gatun.cli.system.Downcall;
import dev.gatun.cli.system.UnavailableException;
import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The two implementations in dev.ludovic.netlib, which Spark uses. */
final class Netlib {
  /** Held, because a logger that is collected forgets its level. */
  private static final Logger LOG = Logger.getLogger("dev.ludovic.netlib");

  private Netlib() {}

  /** Must come first: netlib sets up both implementations when either is first used. */
  static void configure(boolean withJni) {
    LOG.setLevel(Level.WARNING);
    System.setProperty(BLAS.ALLOW_NATIVE_BLAS, Boolean.toString(withJni));
    System.setProperty("dev.ludovic.netlib.blas.nativeLibPath", OpenBlas.file().toString());
  }

  static Contestant vector() throws UnavailableException {
    BLAS blas = JavaBLAS.getInstance();
    // Without the module, netlib silently falls back on scalar code.
    if (!blas.getClass().getSimpleName().equals("VectorBLAS")) {
      throw new UnavailableException("the JVM needs --add-modules jdk.incubator.vector");
    }
    return new JavaContestant() {
      @Override
      public String description() {
        return "netlib's VectorBLAS, on the Vector API, one thread";
      }

      // Much of its level 3 is plain loops.
      @Override
      public double mostFlops(Routine routine) {
        return routine == Routine.GEMM ? JavaContestant.super.mostFlops(routine) : 2e8;
      }

      @Override
      public Optional<String> lacks(Routine routine) {
        return reasonToLack(routine);
      }

      @Override
      public Trial prepare(Problem problem) {
        return trial(blas, problem);
      }
    };
  }

  static Contestant jni(Contestant openBlas) throws UnavailableException {
    BLAS blas;
    try {
      blas = NativeBLAS.getInstance();
    } catch (RuntimeException e) {
      throw new UnavailableException("netlib cannot load its JNI library: " + e.getMessage());
    }
    return new Contestant() {
      @Override
      public String description() {
        return "netlib's JNI binding to " + openBlas.description();
      }

      @Override
      public Optional<String> reasonToSkip(Shape shape, ElementType type) {
        return reasonToLack(shape.routine());
      }

      @Override
      public Trial prepare(Problem problem) {
        return trial(blas, problem);
      }
    };
  }

  private static Optional<String> reasonToLack(Routine routine) {
    return routine.isLapack() || routine.c() == Storage.COMPLEX
        ? Optional.of("it has no " + routine)
        : Optional.empty();
  }

  /** Netlib's methods have the Fortran routines' names and arguments, with scalars by value. */
  private static Trial trial(BLAS blas, Problem problem) {
    Routine routine = problem.shape().routine();
    Function<Argument, Object> value =
        argument ->
            switch (problem.value(argument)) {
              case Operand operand -> operand.array();
              case Double scalar when problem.type() == ElementType.F32 -> scalar.floatValue();
              case Object other -> other;
            };
    List<Class<?>> boxes =
        routine.arguments().stream().map(value).<Class<?>>map(Object::getClass).toList();
    try {
      Method method =
          BLAS.class.getMethod(
              routine.blasName(problem.type()),
              MethodType.methodType(void.class, boxes).unwrap().parameterArray());
      MethodHandle call = MethodHandles.publicLookup().unreflect(method).bindTo(blas);
      return Loop.ofFortranOrder(problem, call, 0, value, Operand::array);
    } catch (ReflectiveOperationException e) {
      throw Downcall.rethrow(e);
    }
  }
}
