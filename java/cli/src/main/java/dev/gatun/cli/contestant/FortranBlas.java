package dev.gatun.cli.contestant;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.system.Downcall;
import dev.gatun.cli.system.Libc;
import dev.gatun.cli.system.SharedLibrary;
import dev.gatun.cli.system.UnavailableException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A native BLAS at its best from Java: critical downcalls on the heap arrays, with no copy. */
final class FortranBlas implements Contestant {
  /** Takes the function's address first, so that one constant handle serves every library. */
  private static final MethodHandle GEMM = linkGemm();

  private static final List<String> THREAD_VARIABLES =
      List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "BLIS_NUM_THREADS");

  private final SharedLibrary library;
  private final String description;

  FortranBlas(SharedLibrary library, String description) throws UnavailableException {
    if (library.find("dgemm_").isEmpty() && library.find("sgemm_").isEmpty()) {
      throw new UnavailableException(description + " has neither dgemm_ nor sgemm_");
    }
    this.library = library;
    this.description = description;
  }

  /** Loads a library, and tells it how many threads to use in every way that is common. */
  static SharedLibrary load(Path file, int threads) throws UnavailableException {
    THREAD_VARIABLES.forEach(name -> Libc.setenv(name, Integer.toString(threads)));
    return SharedLibrary.load(file);
  }

  @SuppressWarnings("restricted")
  private static MethodHandle linkGemm() {
    // The scalars' addresses go as integers, which cost less than segments that may be on the heap.
    FunctionDescriptor gemm =
        FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG) // transA, transB
            .appendArgumentLayouts(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG) // m, n, k, alpha
            .appendArgumentLayouts(ADDRESS, JAVA_LONG, ADDRESS, JAVA_LONG) // a, lda, b, ldb
            .appendArgumentLayouts(JAVA_LONG, ADDRESS, JAVA_LONG) // beta, c, ldc
            .appendArgumentLayouts(JAVA_LONG, JAVA_LONG); // the lengths of the two flags
    return Linker.nativeLinker().downcallHandle(gemm, Linker.Option.critical(true));
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Optional<String> reasonToSkip(Shape shape, ElementType type) {
    return library.find(symbol(type)).isEmpty()
        ? Optional.of("the library has no " + symbol(type))
        : Optional.empty();
  }

  @Override
  public Trial prepare(Problem problem) {
    MemorySegment gemm = library.find(symbol(problem.type())).orElseThrow();
    long transA = letter(problem.a().flag());
    long transB = letter(problem.b().flag());
    long m = integer(problem.shape().m());
    long n = integer(problem.shape().n());
    long k = integer(problem.shape().k());
    long lda = integer(problem.a().storedRows());
    long ldb = integer(problem.b().storedRows());
    long alpha = scalar(problem.type(), 1);
    long beta = scalar(problem.type(), 0);
    MemorySegment a = problem.a().segment();
    MemorySegment b = problem.b().segment();
    MemorySegment c = problem.c().segment();
    return calls -> {
      try {
        for (int i = 0; i < calls; i++) {
          GEMM.invokeExact(
              gemm, transA, transB, m, n, k, alpha, a, lda, b, ldb, beta, c, m, 1L, 1L);
        }
      } catch (Throwable e) {
        throw Downcall.rethrow(e);
      }
    };
  }

  private static String symbol(ElementType type) {
    return type == ElementType.F64 ? "dgemm_" : "sgemm_";
  }

  // Fortran takes scalars by address. These few bytes are never freed.

  private static long letter(String flag) {
    return Arena.global().allocateFrom(flag).address();
  }

  /** On a little-endian CPU, this suits libraries with 32-bit and with 64-bit integers. */
  private static long integer(long value) {
    return Arena.global().allocateFrom(JAVA_LONG, value).address();
  }

  private static long scalar(ElementType type, float value) {
    return type == ElementType.F64
        ? Arena.global().allocateFrom(JAVA_DOUBLE, value).address()
        : Arena.global().allocateFrom(JAVA_FLOAT, value).address();
  }
}
