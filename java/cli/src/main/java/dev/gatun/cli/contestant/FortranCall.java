package dev.gatun.cli.contestant;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Storage;
import dev.gatun.cli.system.Downcall;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Collections;
import java.util.List;

/**
 * A Fortran routine at its best from Java: a critical downcall on the heap arrays, with no copy.
 */
final class FortranCall {
  private FortranCall() {}

  static String symbol(Routine routine, ElementType type) {
    return routine.blasName(type) + "_";
  }

  /**
   * Returns the trial of a function that takes the routine's Fortran arguments.
   *
   * @param withLengths whether each flag's length follows them, as a Fortran compiler expects
   */
  static Trial trial(MemorySegment function, Problem problem, boolean withLengths) {
    Routine routine = problem.shape().routine();
    List<Object> values = routine.arguments().stream().map(problem::value).toList();
    int flags = withLengths ? (int) values.stream().filter(String.class::isInstance).count() : 0;
    // The scalars' addresses go as integers, which cost less than segments that may be on the heap.
    MemoryLayout[] parameters =
        values.stream()
            .map(value -> value instanceof Operand ? ADDRESS : JAVA_LONG)
            .toArray(MemoryLayout[]::new);
    FunctionDescriptor descriptor =
        (routine.c() == Storage.SCALAR
                ? FunctionDescriptor.of(result(problem), parameters)
                : FunctionDescriptor.ofVoid(parameters))
            .appendArgumentLayouts(
                Collections.nCopies(flags, JAVA_LONG).toArray(MemoryLayout[]::new));
    MethodHandle call = Downcall.critical(function, descriptor);
    return Loop.ofFortranOrder(
        problem,
        MethodHandles.insertArguments(
            call, values.size(), Collections.nCopies(flags, 1L).toArray()),
        routine == Routine.IAMAX ? 1 : 0,
        argument -> byAddress(problem.value(argument), problem.type()).address(),
        Operand::segment);
  }

  private static MemoryLayout result(Problem problem) {
    if (problem.shape().routine() == Routine.IAMAX) {
      return JAVA_INT;
    }
    return problem.type() == ElementType.F64 ? JAVA_DOUBLE : JAVA_FLOAT;
  }

  /** These few bytes are never freed. */
  private static MemorySegment byAddress(Object value, ElementType type) {
    Arena arena = Arena.global();
    return switch (value) {
      case String flag -> arena.allocateFrom(flag);
      // On a little-endian CPU, this suits libraries with 32-bit and with 64-bit integers.
      case Integer integer -> arena.allocateFrom(JAVA_LONG, integer.longValue());
      // With an imaginary part, which a real routine does not look at.
      case Double scalar when type == ElementType.F64 -> arena.allocateFrom(JAVA_DOUBLE, scalar, 0);
      case Double scalar -> arena.allocateFrom(JAVA_FLOAT, scalar.floatValue(), 0);
      default -> (MemorySegment) value;
    };
  }
}
