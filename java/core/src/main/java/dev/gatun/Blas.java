package dev.gatun;

import static dev.gatun.BatchGemm.entries;
import static dev.gatun.Operands.view;

import dev.gatun.Level3.Scalars;
import dev.gatun.internal.Form;
import dev.gatun.internal.Operation;
import java.util.Objects;

/**
 * The BLAS operations, one name for each, whatever the element type and the storage. Any number of
 * threads may call them at once. A result has the same bits on any number of threads and at any
 * alignment.
 *
 * <p>The operands of a call have one type, and scalars are rounded to it. If {@code beta} is 0, the
 * output is not read. If {@code alpha} is 0, what it multiplies is not read, except by {@code
 * scal}. The diagonal of a Hermitian matrix is taken to be real. On real types, a Hermitian
 * operation is the symmetric one.
 *
 * <p>Any input matrix may be conjugated. A row or column of such a matrix is taken only by the
 * operations that return a number, and as {@code y} by {@code ger} and {@code gerc}.
 *
 * <p>Each method checks its arguments before it writes anything, and throws:
 *
 * <ul>
 *   <li>{@link IllegalArgumentException} if shapes or types do not match, if a scalar has an
 *       imaginary part and the operands have none, if the operation does not take an operand's
 *       storage, or if the output is read-only or conjugated, or overlaps itself or an input. In
 *       level 1, {@code x} and {@code y} may be the very same vector;
 *   <li>{@link IllegalStateException} if an operand's arena is closed, a setting has a bad value or
 *       the native library cannot be loaded;
 *   <li>{@link WrongThreadException} if an operand is confined to another thread.
 * </ul>
 */
public final class Blas {
  private Blas() {}

  // ---- Level 1

  /** Returns the sum of {@code x[i] * y[i]} for real vectors, computed in their type. */
  public static double dot(Vector x, Vector y) {
    return Level1.dot(false, x, y);
  }

  /**
   * Returns the sum of {@code x[i] * y[i]} for real vectors, computed in double precision whatever
   * their type: the BLAS's dsdot. Its sdsdot is {@code (float) (sb + dotWide(x, y))}.
   */
  public static double dotWide(Vector x, Vector y) {
    return Level1.dot(true, x, y);
  }

  /** Returns the sum of {@code x[i] * y[i]}. */
  public static Complex dotu(Vector x, Vector y) {
    return Level1.complexDot(false, x, y);
  }

  /** Returns the sum of {@code conj(x[i]) * y[i]}. */
  public static Complex dotc(Vector x, Vector y) {
    return Level1.complexDot(true, x, y);
  }

  /** Returns the sum of {@code |real(x[i])| + |imaginary(x[i])|}. */
  public static double asum(Vector x) {
    return Level1.measure(Operation.ASUM, x);
  }

  /** Returns the Euclidean norm, with no overflow or underflow on the way. */
  public static double nrm2(Vector x) {
    return Level1.measure(Operation.NRM2, x);
  }

  /**
   * Returns the index, from 0, of the first element with the largest {@code |real| + |imaginary|},
   * or -1 if there is none. As in the reference BLAS, a NaN is chosen only if it comes first.
   */
  public static long iamax(Vector x) {
    return (long) Level1.measure(Operation.IAMAX, x);
  }

  /** Computes {@code y = x}. */
  public static void copy(Vector x, Vector y) {
    Level1.update(Operation.COPY, 0, 0, x, 0, 0, y);
  }

  /** Exchanges the elements of {@code x} and {@code y}. */
  public static void swap(Vector x, Vector y) {
    Level1.mix(Operation.SWAP, x, y, 0, 0, 0, 0);
  }

  /**
   * Computes {@code x = alpha * x}, on each part of a complex element by itself. It multiplies even
   * if {@code alpha} is 0, so a NaN stays one.
   */
  public static void scal(double alpha, Vector x) {
    Level1.scale(Operation.SCAL_REAL, alpha, 0, x);
  }

  /** Computes {@code x = alpha * x} with a complex {@code alpha}, even if that is 0. */
  public static void scal(Complex alpha, Vector x) {
    Level1.scale(Operation.SCAL, real("alpha", alpha), alpha.imaginary(), x);
  }

  /** Computes {@code y = alpha * x + y}. */
  public static void axpy(double alpha, Vector x, Vector y) {
    Level1.update(Operation.AXPY, alpha, 0, x, 0, 0, y);
  }

  /** Computes {@code y = alpha * x + y} with a complex {@code alpha}. */
  public static void axpy(Complex alpha, Vector x, Vector y) {
    Level1.update(Operation.AXPY, real("alpha", alpha), alpha.imaginary(), x, 0, 0, y);
  }

  /** Computes {@code y = alpha * x + beta * y}. */
  public static void axpby(double alpha, Vector x, double beta, Vector y) {
    Level1.update(Operation.AXPBY, alpha, 0, x, beta, 0, y);
  }

  /** Computes {@code y = alpha * x + beta * y} with complex scalars. */
  public static void axpby(Complex alpha, Vector x, Complex beta, Vector y) {
    Level1.update(
        Operation.AXPBY,
        real("alpha", alpha),
        alpha.imaginary(),
        x,
        real("beta", beta),
        beta.imaginary(),
        y);
  }

  /** Computes {@code (x, y) = (c * x + s * y, c * y - s * x)}. */
  public static void rot(Vector x, Vector y, double c, double s) {
    Level1.mix(Operation.ROT, x, y, c, s, -s, c);
  }

  /**
   * Computes {@code (x, y) = (h11 * x + h12 * y, h21 * x + h22 * y)}. The identity leaves both
   * vectors as they are, whatever they hold.
   */
  public static void rotm(Vector x, Vector y, double h11, double h12, double h21, double h22) {
    if (h11 == 1 && h12 == 0 && h21 == 0 && h22 == 1) {
      Level1.checkMix(x, y);
    } else {
      Level1.mix(Operation.ROT, x, y, h11, h12, h21, h22);
    }
  }

  /** Returns the rotation that takes {@code (a, b)} to {@code (r, 0)}, computed in a real type. */
  public static Rotation rotg(DType type, double a, double b) {
    return Rotations.real(type, a, b);
  }

  /** Returns the rotation that takes {@code (a, b)} to {@code (r, 0)}, computed in any type. */
  public static ComplexRotation rotg(DType type, Complex a, Complex b) {
    return Rotations.complex(type, a, b);
  }

  /**
   * Returns the modified rotation that zeroes the second element of {@code (sqrt(d1) * x1, sqrt(d2)
   * * y1)}, computed in a real type.
   */
  public static ModifiedRotation rotmg(DType type, double d1, double d2, double x1, double y1) {
    return Rotations.modified(type, d1, d2, x1, y1);
  }

  // ---- Level 2

  /**
   * Computes {@code y = alpha * a * x + beta * y}. If {@code a} has no columns, that is {@code beta
   * * y}.
   */
  public static void gemv(double alpha, Matrix a, Vector x, double beta, Vector y) {
    Level2.multiply(Form.GENERAL, alpha, 0, view("a", a), x, beta, 0, y);
  }

  /** Computes {@code y = alpha * a * x + beta * y} with complex scalars. */
  public static void gemv(Complex alpha, Matrix a, Vector x, Complex beta, Vector y) {
    Level2.multiply(
        Form.GENERAL,
        real("alpha", alpha),
        alpha.imaginary(),
        view("a", a),
        x,
        real("beta", beta),
        beta.imaginary(),
        y);
  }

  /** Computes {@code y = alpha * a * x + beta * y} for a sparse matrix. */
  public static void gemv(double alpha, SparseMatrix a, Vector x, double beta, Vector y) {
    SparseProducts.vector(alpha, a, view("x", x), beta, view("y", y));
  }

  /** Computes {@code y = alpha * a * x + beta * y} for a band matrix. */
  public static void gemv(double alpha, BandMatrix a, Vector x, double beta, Vector y) {
    Level2.multiply(Form.GENERAL, alpha, 0, view("a", a), x, beta, 0, y);
  }

  /** Computes {@code y = alpha * a * x + beta * y} with complex scalars. */
  public static void gemv(Complex alpha, BandMatrix a, Vector x, Complex beta, Vector y) {
    Level2.multiply(
        Form.GENERAL,
        real("alpha", alpha),
        alpha.imaginary(),
        view("a", a),
        x,
        real("beta", beta),
        beta.imaginary(),
        y);
  }

  /**
   * Computes {@code y = alpha * a * x + beta * y}, where {@code a} is a triangle, in any storage,
   * of a symmetric matrix.
   */
  public static void symv(double alpha, Triangle a, Vector x, double beta, Vector y) {
    Level2.multiply(Form.SYMMETRIC, alpha, 0, view("a", a), x, beta, 0, y);
  }

  /** Computes {@code y = alpha * a * x + beta * y} with complex scalars. */
  public static void symv(Complex alpha, Triangle a, Vector x, Complex beta, Vector y) {
    Level2.multiply(
        Form.SYMMETRIC,
        real("alpha", alpha),
        alpha.imaginary(),
        view("a", a),
        x,
        real("beta", beta),
        beta.imaginary(),
        y);
  }

  /**
   * Computes {@code y = alpha * a * x + beta * y}, where {@code a} is a triangle, in any storage,
   * of a Hermitian matrix.
   */
  public static void hemv(double alpha, Triangle a, Vector x, double beta, Vector y) {
    Level2.multiply(Form.HERMITIAN, alpha, 0, view("a", a), x, beta, 0, y);
  }

  /** Computes {@code y = alpha * a * x + beta * y} with complex scalars. */
  public static void hemv(Complex alpha, Triangle a, Vector x, Complex beta, Vector y) {
    Level2.multiply(
        Form.HERMITIAN,
        real("alpha", alpha),
        alpha.imaginary(),
        view("a", a),
        x,
        real("beta", beta),
        beta.imaginary(),
        y);
  }

  /** Computes {@code x = a * x}, where {@code a} is triangular and in any storage. */
  public static void trmv(Triangle a, Vector x) {
    Level2.applyTriangle(Operation.TRMV, a, x);
  }

  /**
   * Computes {@code x = inverse(a) * x}, where {@code a} is triangular and in any storage. A
   * singular {@code a} is not refused: it gives infinities or NaN.
   */
  public static void trsv(Triangle a, Vector x) {
    Level2.applyTriangle(Operation.TRSV, a, x);
  }

  /** Computes {@code a += alpha * x * transpose(y)}. */
  public static void ger(double alpha, Vector x, Vector y, Matrix a) {
    Level2.updateGeneral(false, alpha, 0, x, y, a);
  }

  /** Computes {@code a += alpha * x * transpose(y)} with a complex {@code alpha}. */
  public static void ger(Complex alpha, Vector x, Vector y, Matrix a) {
    Level2.updateGeneral(false, real("alpha", alpha), alpha.imaginary(), x, y, a);
  }

  /** Computes {@code a += alpha * x * adjoint(y)}. */
  public static void gerc(double alpha, Vector x, Vector y, Matrix a) {
    Level2.updateGeneral(true, alpha, 0, x, y, a);
  }

  /** Computes {@code a += alpha * x * adjoint(y)} with a complex {@code alpha}. */
  public static void gerc(Complex alpha, Vector x, Vector y, Matrix a) {
    Level2.updateGeneral(true, real("alpha", alpha), alpha.imaginary(), x, y, a);
  }

  /** Computes {@code a += alpha * x * transpose(x)} in a full or packed triangle. */
  public static void syr(double alpha, Vector x, Triangle a) {
    Level2.updateTriangle(Operation.SYR, Form.SYMMETRIC, alpha, 0, x, x, a);
  }

  /** Computes {@code a += alpha * x * transpose(x)} with a complex {@code alpha}. */
  public static void syr(Complex alpha, Vector x, Triangle a) {
    Level2.updateTriangle(
        Operation.SYR, Form.SYMMETRIC, real("alpha", alpha), alpha.imaginary(), x, x, a);
  }

  /** Computes {@code a += alpha * x * adjoint(x)} in a full or packed triangle. */
  public static void her(double alpha, Vector x, Triangle a) {
    Level2.updateTriangle(Operation.SYR, Form.HERMITIAN, alpha, 0, x, x, a);
  }

  /**
   * Computes {@code a += alpha * x * transpose(y) + alpha * y * transpose(x)} in a full or packed
   * triangle.
   */
  public static void syr2(double alpha, Vector x, Vector y, Triangle a) {
    Level2.updateTriangle(Operation.SYR2, Form.SYMMETRIC, alpha, 0, x, y, a);
  }

  /**
   * Computes {@code a += alpha * x * transpose(y) + alpha * y * transpose(x)} with a complex {@code
   * alpha}.
   */
  public static void syr2(Complex alpha, Vector x, Vector y, Triangle a) {
    Level2.updateTriangle(
        Operation.SYR2, Form.SYMMETRIC, real("alpha", alpha), alpha.imaginary(), x, y, a);
  }

  /**
   * Computes {@code a += alpha * x * adjoint(y) + conj(alpha) * y * adjoint(x)} in a full or packed
   * triangle.
   */
  public static void her2(double alpha, Vector x, Vector y, Triangle a) {
    Level2.updateTriangle(Operation.SYR2, Form.HERMITIAN, alpha, 0, x, y, a);
  }

  /**
   * Computes {@code a += alpha * x * adjoint(y) + conj(alpha) * y * adjoint(x)} with a complex
   * {@code alpha}.
   */
  public static void her2(Complex alpha, Vector x, Vector y, Triangle a) {
    Level2.updateTriangle(
        Operation.SYR2, Form.HERMITIAN, real("alpha", alpha), alpha.imaginary(), x, y, a);
  }

  // ---- Level 3. A triangle must be in full storage.

  /** Computes {@code c = alpha * a * b + beta * c}. */
  public static void gemm(double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    Gemm.plain(alpha, a, b, beta, c);
  }

  /** Computes the same product with complex scalars. */
  public static void gemm(Complex alpha, Matrix a, Matrix b, Complex beta, Matrix c) {
    Gemm.plain(
        new Scalars(real("alpha", alpha), alpha.imaginary(), real("beta", beta), beta.imaginary()),
        view("a", a),
        view("b", b),
        view("c", c));
  }

  /** Computes the same product, with an {@code a} made by {@link PackedMatrix#left}. */
  public static void gemm(double alpha, PackedMatrix a, Matrix b, double beta, Matrix c) {
    Gemm.packedLeft(alpha, a, view("b", b), beta, view("c", c));
  }

  /** Computes the same product, with a {@code b} made by {@link PackedMatrix#right}. */
  public static void gemm(double alpha, Matrix a, PackedMatrix b, double beta, Matrix c) {
    Gemm.packedRight(alpha, view("a", a), b, beta, view("c", c));
  }

  /** Computes the same product, with a sparse {@code a}. */
  public static void gemm(double alpha, SparseMatrix a, Matrix b, double beta, Matrix c) {
    SparseProducts.left(alpha, a, view("b", b), beta, view("c", c));
  }

  /** Computes the same product, with a sparse {@code b}. */
  public static void gemm(double alpha, Matrix a, SparseMatrix b, double beta, Matrix c) {
    SparseProducts.right(alpha, view("a", a), b, beta, view("c", c));
  }

  /**
   * Computes {@code c[i] = alpha * a[i] * b[i] + beta * c[i]} for every entry. The batches have one
   * count. No entry of {@code c} may overlap another, or any entry of an input.
   */
  public static void gemmBatch(double alpha, Batch a, Batch b, double beta, Batch c) {
    BatchGemm.multiply(alpha, 0, entries("a", a), entries("b", b), beta, 0, entries("c", c));
  }

  /** Computes the same products with complex scalars. */
  public static void gemmBatch(Complex alpha, Batch a, Batch b, Complex beta, Batch c) {
    BatchGemm.multiply(
        real("alpha", alpha),
        alpha.imaginary(),
        entries("a", a),
        entries("b", b),
        real("beta", beta),
        beta.imaginary(),
        entries("c", c));
  }

  /** Computes {@code c = alpha * sum(a[i] * b[i]) + beta * c}. The batches have one count. */
  public static void gemmBatchReduce(double alpha, Batch a, Batch b, double beta, Matrix c) {
    BatchGemm.reduce(alpha, 0, entries("a", a), entries("b", b), beta, 0, view("c", c));
  }

  /** Computes the same sum with complex scalars. */
  public static void gemmBatchReduce(Complex alpha, Batch a, Batch b, Complex beta, Matrix c) {
    BatchGemm.reduce(
        real("alpha", alpha),
        alpha.imaginary(),
        entries("a", a),
        entries("b", b),
        real("beta", beta),
        beta.imaginary(),
        view("c", c));
  }

  /** Computes {@code c = alpha * a * b + beta * c} in a full triangle. */
  public static void gemmt(double alpha, Matrix a, Matrix b, double beta, Triangle c) {
    Level3.multiply(new Scalars(alpha, 0, beta, 0), view("a", a), view("b", b), view("c", c));
  }

  /** Computes {@code c = alpha * a * b + beta * c} with complex scalars. */
  public static void gemmt(Complex alpha, Matrix a, Matrix b, Complex beta, Triangle c) {
    Level3.multiply(
        new Scalars(real("alpha", alpha), alpha.imaginary(), real("beta", beta), beta.imaginary()),
        view("a", a),
        view("b", b),
        view("c", c));
  }

  /**
   * Computes {@code c = alpha * a * b + beta * c}, where {@code a} is a full triangle of a
   * symmetric matrix.
   */
  public static void symm(double alpha, Triangle a, Matrix b, double beta, Matrix c) {
    Level3.multiplyMirrored(Form.SYMMETRIC, true, new Scalars(alpha, 0, beta, 0), a, b, c);
  }

  /** Computes {@code c = alpha * a * b + beta * c} with complex scalars. */
  public static void symm(Complex alpha, Triangle a, Matrix b, Complex beta, Matrix c) {
    Level3.multiplyMirrored(
        Form.SYMMETRIC,
        true,
        new Scalars(real("alpha", alpha), alpha.imaginary(), real("beta", beta), beta.imaginary()),
        a,
        b,
        c);
  }

  /**
   * Computes {@code c = alpha * b * a + beta * c}, where {@code a} is a full triangle of a
   * symmetric matrix.
   */
  public static void symm(double alpha, Matrix b, Triangle a, double beta, Matrix c) {
    Level3.multiplyMirrored(Form.SYMMETRIC, false, new Scalars(alpha, 0, beta, 0), a, b, c);
  }

  /** Computes {@code c = alpha * b * a + beta * c} with complex scalars. */
  public static void symm(Complex alpha, Matrix b, Triangle a, Complex beta, Matrix c) {
    Level3.multiplyMirrored(
        Form.SYMMETRIC,
        false,
        new Scalars(real("alpha", alpha), alpha.imaginary(), real("beta", beta), beta.imaginary()),
        a,
        b,
        c);
  }

  /**
   * Computes {@code c = alpha * a * b + beta * c}, where {@code a} is a full triangle of a
   * Hermitian matrix.
   */
  public static void hemm(double alpha, Triangle a, Matrix b, double beta, Matrix c) {
    Level3.multiplyMirrored(Form.HERMITIAN, true, new Scalars(alpha, 0, beta, 0), a, b, c);
  }

  /** Computes {@code c = alpha * a * b + beta * c} with complex scalars. */
  public static void hemm(Complex alpha, Triangle a, Matrix b, Complex beta, Matrix c) {
    Level3.multiplyMirrored(
        Form.HERMITIAN,
        true,
        new Scalars(real("alpha", alpha), alpha.imaginary(), real("beta", beta), beta.imaginary()),
        a,
        b,
        c);
  }

  /**
   * Computes {@code c = alpha * b * a + beta * c}, where {@code a} is a full triangle of a
   * Hermitian matrix.
   */
  public static void hemm(double alpha, Matrix b, Triangle a, double beta, Matrix c) {
    Level3.multiplyMirrored(Form.HERMITIAN, false, new Scalars(alpha, 0, beta, 0), a, b, c);
  }

  /** Computes {@code c = alpha * b * a + beta * c} with complex scalars. */
  public static void hemm(Complex alpha, Matrix b, Triangle a, Complex beta, Matrix c) {
    Level3.multiplyMirrored(
        Form.HERMITIAN,
        false,
        new Scalars(real("alpha", alpha), alpha.imaginary(), real("beta", beta), beta.imaginary()),
        a,
        b,
        c);
  }

  /** Computes {@code c = alpha * a * transpose(a) + beta * c} in a full triangle. */
  public static void syrk(double alpha, Matrix a, double beta, Triangle c) {
    Level3.rankK(Form.SYMMETRIC, new Scalars(alpha, 0, beta, 0), a, c);
  }

  /** Computes {@code c = alpha * a * transpose(a) + beta * c} with complex scalars. */
  public static void syrk(Complex alpha, Matrix a, Complex beta, Triangle c) {
    Level3.rankK(
        Form.SYMMETRIC,
        new Scalars(real("alpha", alpha), alpha.imaginary(), real("beta", beta), beta.imaginary()),
        a,
        c);
  }

  /** Computes {@code c = alpha * a * adjoint(a) + beta * c} in a full triangle. */
  public static void herk(double alpha, Matrix a, double beta, Triangle c) {
    Level3.rankK(Form.HERMITIAN, new Scalars(alpha, 0, beta, 0), a, c);
  }

  /**
   * Computes {@code c = alpha * a * transpose(b) + alpha * b * transpose(a) + beta * c} in a full
   * triangle.
   */
  public static void syr2k(double alpha, Matrix a, Matrix b, double beta, Triangle c) {
    Level3.rank2K(Form.SYMMETRIC, new Scalars(alpha, 0, beta, 0), a, b, c);
  }

  /**
   * Computes {@code c = alpha * a * transpose(b) + alpha * b * transpose(a) + beta * c} with
   * complex scalars.
   */
  public static void syr2k(Complex alpha, Matrix a, Matrix b, Complex beta, Triangle c) {
    Level3.rank2K(
        Form.SYMMETRIC,
        new Scalars(real("alpha", alpha), alpha.imaginary(), real("beta", beta), beta.imaginary()),
        a,
        b,
        c);
  }

  /**
   * Computes {@code c = alpha * a * adjoint(b) + conj(alpha) * b * adjoint(a) + beta * c} in a full
   * triangle.
   */
  public static void her2k(double alpha, Matrix a, Matrix b, double beta, Triangle c) {
    Level3.rank2K(Form.HERMITIAN, new Scalars(alpha, 0, beta, 0), a, b, c);
  }

  /**
   * Computes {@code c = alpha * a * adjoint(b) + conj(alpha) * b * adjoint(a) + beta * c} with a
   * complex {@code alpha}.
   */
  public static void her2k(Complex alpha, Matrix a, Matrix b, double beta, Triangle c) {
    Level3.rank2K(
        Form.HERMITIAN, new Scalars(real("alpha", alpha), alpha.imaginary(), beta, 0), a, b, c);
  }

  /** Computes {@code b = alpha * a * b}, where {@code a} is triangular and in full storage. */
  public static void trmm(double alpha, Triangle a, Matrix b) {
    Level3.applyTriangle(Operation.TRMM, true, new Scalars(alpha, 0, 0, 0), a, b);
  }

  /** Computes {@code b = alpha * a * b} with a complex {@code alpha}. */
  public static void trmm(Complex alpha, Triangle a, Matrix b) {
    Level3.applyTriangle(
        Operation.TRMM, true, new Scalars(real("alpha", alpha), alpha.imaginary(), 0, 0), a, b);
  }

  /** Computes {@code b = alpha * b * a}, where {@code a} is triangular and in full storage. */
  public static void trmm(double alpha, Matrix b, Triangle a) {
    Level3.applyTriangle(Operation.TRMM, false, new Scalars(alpha, 0, 0, 0), a, b);
  }

  /** Computes {@code b = alpha * b * a} with a complex {@code alpha}. */
  public static void trmm(Complex alpha, Matrix b, Triangle a) {
    Level3.applyTriangle(
        Operation.TRMM, false, new Scalars(real("alpha", alpha), alpha.imaginary(), 0, 0), a, b);
  }

  /**
   * Computes {@code b = alpha * inverse(a) * b}, where {@code a} is triangular and in full storage.
   * A singular {@code a} is not refused: it gives infinities or NaN.
   */
  public static void trsm(double alpha, Triangle a, Matrix b) {
    Level3.applyTriangle(Operation.TRSM, true, new Scalars(alpha, 0, 0, 0), a, b);
  }

  /** Computes {@code b = alpha * inverse(a) * b} with a complex {@code alpha}. */
  public static void trsm(Complex alpha, Triangle a, Matrix b) {
    Level3.applyTriangle(
        Operation.TRSM, true, new Scalars(real("alpha", alpha), alpha.imaginary(), 0, 0), a, b);
  }

  /**
   * Computes {@code b = alpha * b * inverse(a)}, where {@code a} is triangular and in full storage.
   * A singular {@code a} is not refused: it gives infinities or NaN.
   */
  public static void trsm(double alpha, Matrix b, Triangle a) {
    Level3.applyTriangle(Operation.TRSM, false, new Scalars(alpha, 0, 0, 0), a, b);
  }

  /** Computes {@code b = alpha * b * inverse(a)} with a complex {@code alpha}. */
  public static void trsm(Complex alpha, Matrix b, Triangle a) {
    Level3.applyTriangle(
        Operation.TRSM, false, new Scalars(real("alpha", alpha), alpha.imaginary(), 0, 0), a, b);
  }

  /** Computes {@code b = alpha * a}. Pass a transposed or conjugated {@code a} to copy it so. */
  public static void omatcopy(double alpha, Matrix a, Matrix b) {
    Level3.copy(new Scalars(alpha, 0, 0, 0), a, b);
  }

  /** Computes {@code b = alpha * a} with a complex {@code alpha}. */
  public static void omatcopy(Complex alpha, Matrix a, Matrix b) {
    Level3.copy(new Scalars(real("alpha", alpha), alpha.imaginary(), 0, 0), a, b);
  }

  private static double real(String name, Complex scalar) {
    return Objects.requireNonNull(scalar, name).real();
  }
}
