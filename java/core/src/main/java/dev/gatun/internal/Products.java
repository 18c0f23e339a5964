package dev.gatun.internal;

/** A batch without its operands. The type is gatun.h's, and each scalar has two parts. */
public record Products(
    int type,
    boolean reduces,
    long count,
    long m,
    long n,
    long k,
    double alpha0,
    double alpha1,
    double beta0,
    double beta1) {

  // As in gatun.h, whose class must not be touched before the library has loaded.
  private static final int F32 = 1;
  private static final int F64 = 2;
  private static final int COMPLEX_F32 = 3;

  static int partBytes(int type) {
    return type == F32 || type == COMPLEX_F32 ? Float.BYTES : Double.BYTES;
  }

  int parts() {
    return type > F64 ? 2 : 1;
  }

  int elementBytes() {
    return parts() * partBytes(type);
  }

  Products withShape(boolean sums, long entries, long rows, long columns, long depth) {
    return new Products(type, sums, entries, rows, columns, depth, alpha0, alpha1, beta0, beta1);
  }

  Products withScalars(double newAlpha0, double newAlpha1, double newBeta0, double newBeta1) {
    return new Products(type, reduces, count, m, n, k, newAlpha0, newAlpha1, newBeta0, newBeta1);
  }
}
