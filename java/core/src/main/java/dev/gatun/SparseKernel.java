package dev.gatun;

import dev.gatun.internal.Library;
import dev.gatun.internal.Safepoint;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One product {@code c = alpha * a * b + beta * c} with a fixed sparse {@code a}, prepared once to
 * be run on many row-major {@code b} and {@code c}. A small operator gets machine code for its
 * exact pattern. Any number of threads may share a kernel.
 *
 * {@snippet :
 * SparseKernel kernel = SparseKernel.builder(operator, 48).beta(1).build();
 * kernel.run(b, 0, c, 0);
 * }
 *
 * <p>A row-major matrix is its transpose in column-major order. So for {@code c = b * a} on
 * column-major matrices of {@code n} rows, build the kernel from {@code a.transposed()}.
 *
 * <p>Offsets count elements. A call is checked as {@link Blas#gemm(double, SparseMatrix, Matrix,
 * double, Matrix)} is, throws as it does, and gives the same bits.
 */
public final class SparseKernel {
  private final SparseMatrix operator;
  private final DType type;
  private final double alpha;
  private final double beta;
  private final KernelOperand input;
  private final KernelOperand output;
  private final @Nullable GeneratedOperator code;

  /** Collects a kernel's description. */
  public static final class Builder {
    private final SparseMatrix operator;
    private final int n;
    private int ldb;
    private int ldc;
    private double alpha = 1;
    private double beta;

    private Builder(SparseMatrix a, int n) {
      this.operator = Objects.requireNonNull(a, "a");
      if (n < 0) {
        throw new IllegalArgumentException("n must not be negative, but is " + n);
      }
      this.n = n;
      this.ldb = n;
      this.ldc = n;
    }

    /** Sets the distance between the rows of b, and of c. The default, n, leaves no gap. */
    public Builder leadingDimensions(int ldb, int ldc) {
      this.ldb = ldb;
      this.ldc = ldc;
      return this;
    }

    /** Sets the product's factor. The default is 1. */
    public Builder alpha(double value) {
      alpha = value;
      return this;
    }

    /** Sets the factor of what c held. With the default, 0, c is not read. */
    public Builder beta(double value) {
      beta = value;
      return this;
    }

    /**
     * Returns the kernel, whose code is generated now unless the cache has it.
     *
     * @throws IllegalArgumentException if a leading dimension is less than n
     */
    public SparseKernel build() {
      return new SparseKernel(this);
    }

    private KernelOperand operand(String name, long rows, int distance) {
      if (distance < n) {
        throw new IllegalArgumentException(
            "ld"
                + name
                + " is "
                + distance
                + ", but each row of "
                + name
                + " has "
                + n
                + " elements");
      }
      return new KernelOperand(name, operator.type(), rows, n, distance, 1);
    }
  }

  private SparseKernel(Builder builder) {
    // Throws with the library's own advice if native code may not be called.
    Library.context();
    operator = builder.operator;
    type = operator.type();
    alpha = builder.alpha;
    beta = builder.beta;
    input = builder.operand("b", operator.columns(), builder.ldb);
    output = builder.operand("c", operator.rows(), builder.ldc);
    code =
        GeneratedOperator.of(operator.byRows(), builder.n, builder.ldb, builder.ldc, alpha, beta);
  }

  /** Begins a kernel in which b and c have n columns. */
  public static Builder builder(SparseMatrix a, int n) {
    return new Builder(a, n);
  }

  /** Returns whether it has code of its own. If not, the fixed kernels do its work. */
  public boolean isGenerated() {
    return code != null;
  }

  /** Runs an F64 kernel on arrays. */
  public void run(double[] b, int bOffset, double[] c, int cOffset) {
    Objects.requireNonNull(b, "b");
    Objects.requireNonNull(c, "c");
    if (code != null && type == DType.F64 && suit(b, b.length, bOffset, c, c.length, cOffset)) {
      code.run(b, bOffset, c, cOffset);
    } else {
      runOnViews(MemorySegment.ofArray(b), bOffset, MemorySegment.ofArray(c), cOffset);
    }
  }

  /** Runs an F32 kernel on arrays. */
  public void run(float[] b, int bOffset, float[] c, int cOffset) {
    Objects.requireNonNull(b, "b");
    Objects.requireNonNull(c, "c");
    if (code != null && type == DType.F32 && suit(b, b.length, bOffset, c, c.length, cOffset)) {
      code.run(b, bOffset, c, cOffset);
    } else {
      runOnViews(MemorySegment.ofArray(b), bOffset, MemorySegment.ofArray(c), cOffset);
    }
  }

  /** Runs the kernel on segments of any kind. */
  public void run(MemorySegment b, long bOffset, MemorySegment c, long cOffset) {
    Objects.requireNonNull(b, "b");
    Objects.requireNonNull(c, "c");
    if (code != null
        && input.fits(b, bOffset)
        && output.fits(c, cOffset)
        && !c.isReadOnly()
        && !c.isMapped()
        && !input.mayMeet(b, bOffset, output, c, cOffset)
        && canRead(b, bOffset, c, cOffset)) {
      code.run(b, bOffset, c, cOffset);
    } else {
      runOnViews(b, bOffset, c, cOffset);
    }
  }

  /** Describes the product. */
  @Override
  public String toString() {
    return ("SparseKernel[" + operator + ", " + input + ", " + output)
        + (", alpha " + alpha + ", beta " + beta + (code == null ? ", fixed]" : ", generated]"));
  }

  @SuppressWarnings("ReferenceEquality") // only the very same array can overlap
  private boolean suit(Object b, int bLength, int bOffset, Object c, int cLength, int cOffset) {
    return input.fits(bLength, bOffset)
        && output.fits(cLength, cOffset)
        && (b != c || !input.meets(bOffset, output, cOffset));
  }

  private boolean canRead(MemorySegment b, long bOffset, MemorySegment c, long cOffset) {
    try {
      Safepoint.pollOn(input.touch(b, bOffset) + output.touch(c, cOffset));
      return true;
    } catch (InternalError | IllegalStateException | WrongThreadException unreadable) {
      return false;
    }
  }

  private void runOnViews(MemorySegment b, long bOffset, MemorySegment c, long cOffset) {
    SparseProducts.left(alpha, operator, input.at(b, bOffset), beta, output.at(c, cOffset));
  }
}
