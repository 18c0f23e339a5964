package dev.gatun.cli.contestant;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Family;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.system.Downcall;
import dev.gatun.cli.system.Libc;
import dev.gatun.cli.system.Packaged;
import dev.gatun.cli.system.SharedLibrary;
import dev.gatun.cli.system.UnavailableException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * LIBXSMM, through native/bench's shim. In gemm it is libxsmm_dgemm or libxsmm_sgemm from Java.
 * Otherwise it is a dispatched kernel in a loop of C, so that it pays nothing for the JVM.
 */
final class Libxsmm implements Contestant {
  private static final String SHIM = "gatun_libxsmm";

  /** Past this m n k, its gemm passes the work to a BLAS. */
  private static final long LARGEST_GEMM = 64 * 64 * 64;

  private final SharedLibrary shim;
  private final String description;
  private final Downcall gemm;
  private final Downcall kernel;
  private final Downcall reduceKernel;

  private Libxsmm(SharedLibrary shim) throws UnavailableException {
    this.shim = shim;
    FunctionDescriptor text = FunctionDescriptor.of(ADDRESS);
    description =
        "LIBXSMM %s, %s kernels, one thread"
            .formatted(
                shim.function(SHIM + "_version", text).callForText(),
                withWidth(shim.function(SHIM + "_target", text).callForText()));
    FunctionDescriptor sized = text.appendArgumentLayouts(JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT);
    gemm = shim.function(SHIM + "_gemm", text.appendArgumentLayouts(JAVA_INT));
    kernel = shim.function(SHIM + "_kernel", sized.appendArgumentLayouts(JAVA_INT, JAVA_INT));
    reduceKernel = shim.function(SHIM + "_reduce_kernel", sized);
  }

  static Libxsmm load() throws UnavailableException {
    if (!Packaged.holds(SHIM)) {
      throw new UnavailableException(
          "on Linux x86-64, install Debian's or Ubuntu's libxsmm-dev and run the launcher again");
    }
    // These would keep it off its best kernels, or make a lone product prefetch.
    Libc.unsetenv("LIBXSMM_TARGET");
    Libc.unsetenv("LIBXSMM_GEMM_PREFETCH");
    return new Libxsmm(Packaged.load(SHIM, SharedLibrary::load));
  }

  /** It names a code path after the first Intel CPU that could run it. */
  private static String withWidth(String target) {
    return switch (target) {
      case "knl", "knm", "skx", "clx", "cpx" -> target + " (AVX-512)";
      case "hsw" -> target + " (AVX2)";
      default -> target;
    };
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Optional<String> reasonToSkip(Shape shape, ElementType type) {
    Routine routine = shape.routine();
    if (routine != Routine.GEMM && routine != Routine.KERNEL && routine.family() != Family.BATCH) {
      return Optional.of("it races in real gemm alone");
    }
    if (shape.transposesA()) {
      return Optional.of("it has no kernel for a transposed A");
    }
    // Its generator has no stated limit, and counts bytes in 32 bits.
    double most = LARGEST_GEMM * (routine == Routine.GEMM ? 1 : 64);
    return (double) shape.m() * shape.n() * shape.k() > most || kernels(shape, type).isEmpty()
        ? Optional.of("it has no kernel for this size")
        : Optional.empty();
  }

  @Override
  public Trial prepare(Problem problem) {
    if (problem.shape().routine() == Routine.GEMM) {
      return FortranCall.trial((MemorySegment) gemm.call(problem.type().bytes()), problem, false);
    }
    MemorySegment batch = describeBatch(problem);
    List<Trial> ways =
        kernels(problem.shape(), problem.type()).stream()
            .map(code -> loop(problem, code, batch))
            .toList();
    return ways.size() == 1 ? ways.getFirst() : Fastest.of(ways);
  }

  /** Returns a kernel for each prefetch strategy in a batch of products, and otherwise one. */
  private List<MemorySegment> kernels(Shape shape, ElementType type) {
    Routine routine = shape.routine();
    int transposeB = shape.transposesB() ? 1 : 0;
    IntFunction<Object> dispatch =
        routine == Routine.BATCH_REDUCE
            ? _ -> reduceKernel.call(type.bytes(), shape.m(), shape.n(), shape.k())
            : strategy ->
                kernel.call(type.bytes(), shape.m(), shape.n(), shape.k(), transposeB, strategy);
    boolean prefetches = routine == Routine.BATCH || routine == Routine.BATCH_LIST;
    return IntStream.range(0, prefetches ? Integer.MAX_VALUE : 1)
        .mapToObj(strategy -> (MemorySegment) dispatch.apply(strategy))
        .takeWhile(code -> code.address() != 0)
        .toList();
  }

  /** Returns the shim's struct Batch, with a list's order behind it. */
  private static MemorySegment describeBatch(Problem problem) {
    Shape shape = problem.shape();
    long bytes = problem.type().bytes();
    int[] order = shape.routine() == Routine.BATCH_LIST ? problem.listOrder() : new int[0];
    long head = 5 * Long.BYTES;
    MemorySegment batch = Arena.ofAuto().allocate(head + 4L * order.length, Long.BYTES);
    long[] fields = {
      bytes * shape.m() * shape.k(),
      bytes * shape.k() * shape.n(),
      bytes * shape.m() * shape.n(),
      shape.count(),
      batch.address() + head
    };
    MemorySegment.copy(fields, 0, batch, JAVA_LONG, 0, fields.length);
    MemorySegment.copy(order, 0, batch, JAVA_INT, head, order.length);
    return batch;
  }

  private Trial loop(Problem problem, MemorySegment code, MemorySegment batch) {
    MethodHandle loop =
        Downcall.critical(
            shim.find(SHIM + "_loop_" + problem.shape().routine()).orElseThrow(),
            FunctionDescriptor.ofVoid(ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS, JAVA_INT));
    MemorySegment a = problem.a().segment();
    MemorySegment b = problem.b().segment();
    MemorySegment c = problem.c().segment();
    return calls -> {
      try {
        loop.invokeExact(code, a, b, c, batch, calls);
      } catch (Throwable e) {
        throw Downcall.rethrow(e);
      }
    };
  }
}
