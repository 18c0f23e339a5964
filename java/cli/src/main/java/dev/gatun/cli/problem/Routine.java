package dev.gatun.cli.problem;

import static dev.gatun.cli.problem.Storage.COMPLEX;
import static dev.gatun.cli.problem.Storage.MATRIX;
import static dev.gatun.cli.problem.Storage.NONE;
import static dev.gatun.cli.problem.Storage.PACKED;
import static dev.gatun.cli.problem.Storage.SCALAR;
import static dev.gatun.cli.problem.Storage.SYMMETRIC;
import static dev.gatun.cli.problem.Storage.TRIANGULAR;
import static dev.gatun.cli.problem.Storage.VECTOR;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * What can be raced. A row gives the level, the flops of a call over n to that power, the inputs A
 * and B and the output C, and the Fortran arguments. That is all that a peer needs. A new row also
 * needs a check in {@link Reference}, and a call in Gatun's contestant.
 */
public enum Routine {
  DOT(1, 2, VECTOR, VECTOR, SCALAR, "n a inc b inc"),
  AXPY(1, 2, VECTOR, NONE, VECTOR, "n alpha a inc c inc"),
  SCAL(1, 1, NONE, NONE, VECTOR, "n alpha c inc"),
  NRM2(1, 2, VECTOR, NONE, SCALAR, "n a inc"),
  ASUM(1, 1, VECTOR, NONE, SCALAR, "n a inc"),
  IAMAX(1, 1, VECTOR, NONE, SCALAR, "n a inc"),
  /** It has no arithmetic, so an element counts as a flop. */
  COPY(1, 1, VECTOR, NONE, VECTOR, "n a inc c inc"),

  GEMV(2, 2, MATRIX, VECTOR, VECTOR, "transa m n alpha a lda b inc beta c inc"),
  GER(2, 2, VECTOR, VECTOR, MATRIX, "m n alpha a inc b inc c ldc"),
  SYMV(2, 2, SYMMETRIC, VECTOR, VECTOR, "uplo n alpha a lda b inc beta c inc"),
  SPMV(2, 2, PACKED, VECTOR, VECTOR, "uplo n alpha a b inc beta c inc"),
  SYR(2, 1, VECTOR, NONE, SYMMETRIC, "uplo n alpha a inc c ldc"),
  SPR(2, 1, VECTOR, NONE, PACKED, "uplo n alpha a inc c"),
  TRSV(2, 1, TRIANGULAR, NONE, VECTOR, "uplo transa no n a lda c inc"),

  GEMM(3, 2, MATRIX, MATRIX, MATRIX, "transa transb m n k alpha a lda b ldb beta c ldc"),
  COMPLEX_GEMM(3, 8, COMPLEX, COMPLEX, COMPLEX, "no no m n k alpha a lda b ldb beta c ldc"),
  SYMM(3, 2, SYMMETRIC, MATRIX, MATRIX, "side uplo m n alpha a lda b ldb beta c ldc"),
  SYRK(3, 1, MATRIX, NONE, SYMMETRIC, "uplo transa n k alpha a lda beta c ldc"),
  SYR2K(3, 2, MATRIX, MATRIX, SYMMETRIC, "uplo transa n k alpha a lda b ldb beta c ldc"),
  TRMM(3, 1, TRIANGULAR, NONE, MATRIX, "side uplo transa no m n alpha a lda c ldc"),
  TRSM(3, 1, TRIANGULAR, NONE, MATRIX, "side uplo transa no m n alpha a lda c ldc"),

  GETRF(3, 2.0 / 3, NONE, NONE, MATRIX, "m n c ldc pivots info"),
  POTRF(3, 1.0 / 3, NONE, NONE, SYMMETRIC, "uplo n c ldc info"),

  // The rest are called in no Fortran order, and list only their flags.
  KERNEL(3, 2, MATRIX, MATRIX, MATRIX, "transa transb memory"),
  /** No race: the time to make the kernel. */
  GENERATE(3, 2, MATRIX, MATRIX, MATRIX, "transa transb"),
  BATCH(3, 2, MATRIX, MATRIX, MATRIX, "memory"),
  BATCH_LIST(3, 2, MATRIX, MATRIX, MATRIX, "memory"),
  BATCH_REDUCE(3, 2, MATRIX, MATRIX, MATRIX, "memory"),
  CSR(3, 2, MATRIX, MATRIX, MATRIX, "layout"),
  /** Always row-major. */
  SPARSE_KERNEL(3, 2, MATRIX, MATRIX, MATRIX, "memory"),
  /** A is under the diagonal and B over it. */
  GTSV(1, 8, VECTOR, VECTOR, VECTOR, "layout"),

  // On tensors: a TensorCase has the operands and the flops.
  EINSUM(3),
  CONV(3),
  ADD(1),
  MULTIPLY(1),
  RELU(1),
  EXP(1),
  LOG(1),
  TANH(1),
  SUM(1),
  MAX(1),
  ARGMAX(1),
  SOFTMAX(1);

  private final int level;
  private final double flopsFactor;
  private final Storage a;
  private final Storage b;
  private final Storage c;
  private final String arguments;

  Routine(int level, double flopsFactor, Storage a, Storage b, Storage c, String arguments) {
    this.level = level;
    this.flopsFactor = flopsFactor;
    this.a = a;
    this.b = b;
    this.c = c;
    this.arguments = arguments;
  }

  Routine(int level) {
    this(level, 0, NONE, NONE, NONE, "no");
  }

  public int level() {
    return level;
  }

  double flopsFactor() {
    return flopsFactor;
  }

  public Storage a() {
    return a;
  }

  public Storage b() {
    return b;
  }

  public Storage c() {
    return c;
  }

  /** Returns the Fortran arguments, in order. */
  public List<Argument> arguments() {
    return Arrays.stream(arguments.toUpperCase(Locale.ROOT).split(" "))
        .map(Argument::valueOf)
        .toList();
  }

  /** Returns the arguments that a shape chooses by letter. */
  List<Argument> flags() {
    return arguments().stream().filter(argument -> !argument.letters().isEmpty()).toList();
  }

  public Family family() {
    return switch (this) {
      case KERNEL, GENERATE -> Family.KERNEL;
      case BATCH, BATCH_LIST, BATCH_REDUCE -> Family.BATCH;
      case CSR, SPARSE_KERNEL -> Family.SPARSE;
      case GTSV -> Family.TRIDIAGONAL;
      case EINSUM, CONV, ADD, MULTIPLY, RELU, EXP, LOG, TANH, SUM, MAX, ARGMAX, SOFTMAX ->
          Family.TENSOR;
      default -> Family.BLAS;
    };
  }

  /** Whether it is C = A B on real operands, with three sizes that may differ. */
  boolean isProduct() {
    return this == GEMM || (family() != Family.BLAS && family() != Family.TENSOR && this != GTSV);
  }

  /** Whether one call works on many products or systems. */
  public boolean isBatched() {
    return family() == Family.BATCH || this == GTSV;
  }

  public boolean isLapack() {
    return this == GETRF || this == POTRF;
  }

  /** Whether C is an input too. */
  public boolean inPlace() {
    return !isProduct() && this != COPY && c != SCALAR && c != NONE;
  }

  /** Returns 1, but for scal, which that would let off its work. */
  public double alpha() {
    return this == SCAL ? -(1 + 0x1p-16) : 1;
  }

  /** Returns 1 in place: some libraries spend a pass over C on any other value. */
  public double beta() {
    return inPlace() ? 1 : 0;
  }

  /** Returns how many calls in a row are sure to leave C in the normal range of FP32. */
  public int mostCalls() {
    if (isLapack() || this == GTSV) {
      return 1;
    }
    // A triangle at most doubles or halves the norm of C. scal's factor comes to exp(16), and the
    // others only add to C.
    return a == TRIANGULAR ? 64 : 1 << 20;
  }

  /** Returns the name in the BLAS or LAPACK, such as dgemm. */
  public String blasName(ElementType type) {
    boolean wide = type == ElementType.F64;
    String letter = wide ? "d" : "s";
    return switch (this) {
      case IAMAX -> "i" + letter + "amax";
      case COMPLEX_GEMM -> wide ? "zgemm" : "cgemm";
      default -> letter + this;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
