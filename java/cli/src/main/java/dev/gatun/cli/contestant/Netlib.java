package dev.gatun.cli.contestant;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.system.UnavailableException;
import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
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
      public Trial prepare(Problem problem) {
        return trial(blas, problem);
      }
    };
  }

  /** Both implementations can share these loops, as they inherit the same gemm methods. */
  private static Trial trial(BLAS blas, Problem problem) {
    String transA = problem.a().flag();
    String transB = problem.b().flag();
    int m = problem.shape().m();
    int n = problem.shape().n();
    int k = problem.shape().k();
    int lda = problem.a().storedRows();
    int ldb = problem.b().storedRows();
    if (problem.type() == ElementType.F64) {
      double[] a = problem.a().doubles();
      double[] b = problem.b().doubles();
      double[] c = problem.c().doubles();
      return calls -> {
        for (int i = 0; i < calls; i++) {
          blas.dgemm(transA, transB, m, n, k, 1, a, lda, b, ldb, 0, c, m);
        }
      };
    }
    float[] a = problem.a().floats();
    float[] b = problem.b().floats();
    float[] c = problem.c().floats();
    return calls -> {
      for (int i = 0; i < calls; i++) {
        blas.sgemm(transA, transB, m, n, k, 1, a, lda, b, ldb, 0, c, m);
      }
    };
  }
}
