package dev.gatun.cli.contestant;

import static java.lang.invoke.MethodType.methodType;

import dev.gatun.Batch;
import dev.gatun.Blas;
import dev.gatun.GemmKernel;
import dev.gatun.Matrix;
import dev.gatun.SparseKernel;
import dev.gatun.SparseMatrix;
import dev.gatun.Tridiagonal;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.system.Downcall;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Gatun's calls beyond the BLAS. Kernels, batches and sparse matrices are made beforehand. */
final class GatunExtensions {
  private GatunExtensions() {}

  static Trial trial(Problem problem) {
    return switch (problem.shape().routine()) {
      case KERNEL -> kernel(problem);
      case BATCH, BATCH_LIST, BATCH_REDUCE -> batch(problem);
      case CSR -> sparse(problem);
      case SPARSE_KERNEL -> sparseKernel(problem);
      case GTSV -> tridiagonal(problem);
      default -> throw new IllegalArgumentException(problem.shape() + " is no race of these");
    };
  }

  /** Returns the trial of a dense kernel. */
  static Trial kernel(Problem problem) {
    GemmKernel kernel = Views.kernel(problem.shape(), problem.type()).build();
    return run(problem, kernel, 3);
  }

  private static Trial sparseKernel(Problem problem) {
    SparseMatrix a = SparseMatrix.of(Views.matrix(problem.a()));
    return run(problem, SparseKernel.builder(a, problem.shape().n()).build(), 2);
  }

  /**
   * Calls a kernel's run on the last two or three operands, each from its start. The kernel is no
   * constant, as in a program that learns its shapes when it runs.
   */
  private static Trial run(Problem problem, Object kernel, int operands) {
    boolean aligned = problem.shape().isAligned();
    Function<Operand, Object> memory = aligned ? Operand::segment : Operand::array;
    List<Class<?>> pair =
        aligned
            ? List.of(MemorySegment.class, long.class)
            : List.of(problem.c().array().getClass(), int.class);
    List<Class<?>> parameters =
        Collections.nCopies(operands, pair).stream().flatMap(List::stream).toList();
    try {
      MethodHandle call =
          Opaque.bind(
              MethodHandles.publicLookup()
                  .findVirtual(kernel.getClass(), "run", methodType(void.class, parameters)),
              0,
              kernel);
      for (int offset = parameters.size() - 1; offset > 0; offset -= 2) {
        call = MethodHandles.insertArguments(call, offset, 0);
      }
      return Loop.of(
          problem,
          operands == 2 ? MethodHandles.dropArguments(call, 0, Object.class) : call,
          0,
          memory.apply(problem.a()),
          memory.apply(problem.b()),
          memory.apply(problem.c()));
    } catch (ReflectiveOperationException e) {
      throw Downcall.rethrow(e);
    }
  }

  private static Trial batch(Problem problem) {
    Shape shape = problem.shape();
    Batch as = entries(problem, problem.a(), shape.k());
    Batch bs = entries(problem, problem.b(), shape.n());
    if (shape.routine() == Routine.BATCH_REDUCE) {
      Loop.Update sum = (a, b, c) -> Blas.gemmBatchReduce(1, (Batch) a, (Batch) b, 0, (Matrix) c);
      return Loop.of(problem, Loop.update(sum), 0, as, bs, Views.matrix(problem.c()));
    }
    Loop.Update each = (a, b, c) -> Blas.gemmBatch(1, (Batch) a, (Batch) b, 0, (Batch) c);
    return Loop.of(problem, Loop.update(each), 0, as, bs, entries(problem, problem.c(), shape.n()));
  }

  private static Batch entries(Problem problem, Operand operand, long columns) {
    Matrix all = Views.matrix(operand);
    long rows = operand.rows();
    return problem.shape().routine() == Routine.BATCH_LIST
        ? Batch.of(
            IntStream.of(problem.listOrder())
                .mapToObj(i -> all.slice(0, i * columns, rows, columns))
                .toList())
        : Batch.strided(all.slice(0, 0, rows, columns), problem.shape().count(), rows * columns);
  }

  private static Trial sparse(Problem problem) {
    return Loop.of(
        problem,
        Loop.update((a, b, c) -> Blas.gemm(1, (SparseMatrix) a, (Matrix) b, 0, (Matrix) c)),
        0,
        SparseMatrix.of(Views.matrix(problem.a())),
        Views.matrix(problem.b()),
        Views.matrix(problem.c()));
  }

  private static Trial tridiagonal(Problem problem) {
    Matrix diagonal = Views.matrix(problem.diagonal());
    return Loop.of(
        problem,
        Loop.update((a, b, c) -> Tridiagonal.solve((Matrix) a, diagonal, (Matrix) b, (Matrix) c)),
        0,
        Views.matrix(problem.a()),
        Views.matrix(problem.b()),
        Views.matrix(problem.c()));
  }
}
