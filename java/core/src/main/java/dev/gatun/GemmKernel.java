package dev.gatun;

import dev.gatun.internal.BatchDispatch;
import dev.gatun.internal.Dispatch;
import dev.gatun.internal.Library;
import dev.gatun.internal.Operation;
import dev.gatun.internal.Products;
import dev.gatun.internal.RecurringProducts;
import dev.gatun.internal.Safepoint;
import dev.gatun.internal.generator.Code;
import dev.gatun.internal.generator.GemmShape;
import dev.gatun.internal.generator.Kernels;
import dev.gatun.internal.generator.Kind;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One real product, {@code c = alpha * a * b + beta * c}, prepared once to be run many times. A
 * small one gets machine code for its exact shape. Any number of threads may share a kernel.
 *
 * {@snippet :
 * GemmKernel kernel = GemmKernel.builder(DType.F64, 5, 5, 5).beta(1).build();
 * kernel.run(a, 0, b, 25, c, 50);
 * }
 *
 * <p>Offsets count elements. A call is checked as {@link Blas#gemm} is, and throws as it does.
 */
public final class GemmKernel {
  private final DType type;
  private final double alpha;
  private final double beta;
  private final KernelOperand left;
  private final KernelOperand right;
  private final KernelOperand output;
  private final @Nullable Code code;
  private final Products product;
  // Whether only a batch of one gives the bits that generated code would have.
  private final boolean needsOrder;

  /** Collects a kernel's description. Unless it is told otherwise, matrices are column-major. */
  public static final class Builder {
    private final DType type;
    private final int m;
    private final int n;
    private final int k;
    private boolean isRowMajor;
    private boolean transposesA;
    private boolean transposesB;
    private int @Nullable [] leading;
    private double alpha = 1;
    private double beta;

    private Builder(DType type, int m, int n, int k) {
      if (Objects.requireNonNull(type, "type").isComplex()) {
        throw new IllegalArgumentException("type is " + type + ", but must be F32 or F64");
      }
      if ((m | n | k) < 0) {
        throw new IllegalArgumentException(
            "m, n and k must not be negative, but are " + m + ", " + n + " and " + k);
      }
      this.type = type;
      this.m = m;
      this.n = n;
      this.k = k;
    }

    /** Makes all three matrices row-major. */
    public Builder rowMajor() {
      isRowMajor = true;
      return this;
    }

    /** Says that the memory holds the transpose of a, which is k by m. */
    public Builder transposeA() {
      transposesA = true;
      return this;
    }

    /** Says that the memory holds the transpose of b, which is n by k. */
    public Builder transposeB() {
      transposesB = true;
      return this;
    }

    /**
     * Sets the distance between the stored columns, or rows, of each matrix. The default leaves no
     * gap.
     */
    public Builder leadingDimensions(int lda, int ldb, int ldc) {
      leading = new int[] {lda, ldb, ldc};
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
     * @throws IllegalArgumentException if a leading dimension is too small
     */
    public GemmKernel build() {
      return new GemmKernel(this);
    }

    private KernelOperand operand(int index, int rows, int columns, boolean isTransposed) {
      String name = "abc".substring(index, index + 1);
      boolean hasWholeRows = isRowMajor != isTransposed;
      int least = hasWholeRows ? columns : rows;
      int distance = leading == null ? least : leading[index];
      if (distance < least) {
        throw new IllegalArgumentException(
            ("ld" + name + " is " + distance + ", but each stored ")
                + ((isRowMajor ? "row" : "column")
                    + " of "
                    + name
                    + " has "
                    + least
                    + " elements"));
      }
      return new KernelOperand(
          name, type, rows, columns, hasWholeRows ? distance : 1, hasWholeRows ? 1 : distance);
    }
  }

  private GemmKernel(Builder builder) {
    // Throws with the library's own advice if native code may not be called.
    Library.context();
    type = builder.type;
    alpha = builder.alpha;
    beta = builder.beta;
    left = builder.operand(0, builder.m, builder.k, builder.transposesA);
    right = builder.operand(1, builder.k, builder.n, builder.transposesB);
    output = builder.operand(2, builder.m, builder.n, false);
    GemmShape shape =
        GemmShape.of(
            type.byteSize(),
            builder.m,
            builder.n,
            builder.k,
            alpha,
            left.rowStride(),
            left.columnStride(),
            right.rowStride(),
            right.columnStride(),
            beta,
            output.rowStride(),
            output.columnStride());
    code = Kernels.gemm(shape, Kind.SINGLE);
    int m = builder.m;
    int n = builder.n;
    int k = builder.k;
    product = new Products(type.nativeCode(), false, 1, m, n, k, alpha, 0, beta, 0);
    needsOrder =
        GemmShape.isSmall(m, n, k)
            && Math.max(Math.max(m, n), k) > RecurringProducts.LARGEST_EXTENT;
  }

  /** Begins a kernel in which a is m by k, b is k by n, and c is m by n. */
  public static Builder builder(DType type, int m, int n, int k) {
    return new Builder(type, m, n, k);
  }

  /** Returns whether it has code of its own. If not, the fixed kernels do its work. */
  public boolean isGenerated() {
    return code != null;
  }

  /** Runs an F64 kernel on arrays. */
  @SuppressWarnings("ReferenceEquality") // only the very same array can overlap
  public void run(double[] a, int aOffset, double[] b, int bOffset, double[] c, int cOffset) {
    if (code != null
        && type == DType.F64
        && left.fits(Objects.requireNonNull(a, "a").length, aOffset)
        && right.fits(Objects.requireNonNull(b, "b").length, bOffset)
        && output.fits(Objects.requireNonNull(c, "c").length, cOffset)
        && (a != c || !left.meets(aOffset, output, cOffset))
        && (b != c || !right.meets(bOffset, output, cOffset))) {
      code.run(a, aOffset, b, bOffset, c, cOffset, alpha, beta);
    } else {
      run(Segments.of("a", a), aOffset, Segments.of("b", b), bOffset, Segments.of("c", c), cOffset);
    }
  }

  /** Runs an F32 kernel on arrays. */
  @SuppressWarnings("ReferenceEquality") // only the very same array can overlap
  public void run(float[] a, int aOffset, float[] b, int bOffset, float[] c, int cOffset) {
    if (code != null
        && type == DType.F32
        && left.fits(Objects.requireNonNull(a, "a").length, aOffset)
        && right.fits(Objects.requireNonNull(b, "b").length, bOffset)
        && output.fits(Objects.requireNonNull(c, "c").length, cOffset)
        && (a != c || !left.meets(aOffset, output, cOffset))
        && (b != c || !right.meets(bOffset, output, cOffset))) {
      code.run(a, aOffset, b, bOffset, c, cOffset, alpha, beta);
    } else {
      run(Segments.of("a", a), aOffset, Segments.of("b", b), bOffset, Segments.of("c", c), cOffset);
    }
  }

  /** Runs the kernel on segments of any kind. */
  public void run(
      MemorySegment a, long aOffset, MemorySegment b, long bOffset, MemorySegment c, long cOffset) {
    Objects.requireNonNull(a, "a");
    Objects.requireNonNull(b, "b");
    Objects.requireNonNull(c, "c");
    if (left.fits(a, aOffset)
        && right.fits(b, bOffset)
        && output.fits(c, cOffset)
        && !c.isReadOnly()
        && !c.isMapped()
        && !left.mayMeet(a, aOffset, output, c, cOffset)
        && !right.mayMeet(b, bOffset, output, c, cOffset)
        && canRead(a, aOffset, b, bOffset, c, cOffset)) {
      runChecked(a, aOffset, b, bOffset, c, cOffset);
    } else {
      runOnViews(a, aOffset, b, bOffset, c, cOffset);
    }
  }

  /** Describes the product. */
  @Override
  public String toString() {
    return ("GemmKernel[" + type + ", " + left + ", " + right + ", " + output)
        + (", alpha " + alpha + ", beta " + beta + (code == null ? ", fixed]" : ", generated]"));
  }

  private boolean canRead(
      MemorySegment a, long aOffset, MemorySegment b, long bOffset, MemorySegment c, long cOffset) {
    try {
      Safepoint.pollOn(left.touch(a, aOffset) + right.touch(b, bOffset) + output.touch(c, cOffset));
      return true;
    } catch (InternalError | IllegalStateException | WrongThreadException unreadable) {
      return false;
    }
  }

  private void runOnViews(
      MemorySegment a, long aOffset, MemorySegment b, long bOffset, MemorySegment c, long cOffset) {
    View aView = left.at(a, aOffset);
    View bView = right.at(b, bOffset);
    View cView = output.at(c, cOffset);
    Gemm.checkMemory(aView, bView, cView);
    MappedFiles.claimRoom("c", cView);
    runChecked(a, aOffset, b, bOffset, c, cOffset);
  }

  private void runChecked(
      MemorySegment a, long aOffset, MemorySegment b, long bOffset, MemorySegment c, long cOffset) {
    if (code != null) {
      code.run(a, aOffset, b, bOffset, c, cOffset, alpha, beta);
    } else if (needsOrder) {
      BatchDispatch.runJob(
          product, left.entryAt(a, aOffset), right.entryAt(b, bOffset), output.entryAt(c, cOffset));
    } else {
      Dispatch.gemm(
          Operation.PACKED_NONE,
          product.type(),
          product.m(),
          product.n(),
          product.k(),
          alpha,
          left.originAt(a, aOffset),
          left.rowStride(),
          left.columnStride(),
          right.originAt(b, bOffset),
          right.rowStride(),
          right.columnStride(),
          beta,
          output.originAt(c, cOffset),
          output.rowStride(),
          output.columnStride());
    }
  }
}
