package dev.gatun;

import dev.gatun.internal.generator.Code;
import dev.gatun.internal.generator.GemmShape.Factor;
import dev.gatun.internal.generator.Kernels;
import dev.gatun.internal.generator.SparsePattern;
import dev.gatun.internal.generator.SparseShape;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The code of a {@link SparseKernel}, with the table of the operator's distinct values. A long row
 * takes several calls, so that none holds off the collector for long. Nothing is checked here.
 */
final class GeneratedOperator {
  private final Code whole;
  private final Code last;
  private final int columnsInWhole;
  private final int lastColumn;
  private final double alpha;
  private final double beta;
  // The values in the operator's type. The other array is empty.
  private final double[] doubles;
  private final float[] floats;
  private final MemorySegment values;

  private GeneratedOperator(
      Code whole,
      Code last,
      int columnsInWhole,
      int lastColumn,
      double alpha,
      double beta,
      double[] distinct,
      DType type) {
    this.whole = whole;
    this.last = last;
    this.columnsInWhole = columnsInWhole;
    this.lastColumn = lastColumn;
    this.alpha = alpha;
    this.beta = beta;
    doubles = type == DType.F64 ? distinct : new double[0];
    floats = new float[type == DType.F32 ? distinct.length : 0];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) distinct[i];
    }
    values = type == DType.F64 ? MemorySegment.ofArray(doubles) : MemorySegment.ofArray(floats);
  }

  /** Returns null if the fixed kernels must serve. */
  static @Nullable GeneratedOperator of(
      CompressedRows a, int n, int ldb, int ldc, double alpha, double beta) {
    int size = a.type().byteSize();
    Factor ofAlpha = Factor.of(size, alpha);
    Factor ofBeta = Factor.of(size, beta);
    // The fixed kernel for a single column adds in another order.
    if (n <= 1
        || ofAlpha == Factor.ZERO
        || !SparseShape.isWithinLimits(size, a.rows(), a.columns(), a.entries(), ldb, ldc)) {
      return null;
    }
    Map<Double, Integer> placeOfValue = new HashMap<>();
    double[] table = new double[a.entries()];
    int[] places = new int[a.entries()];
    for (int entry = 0; entry < places.length; entry++) {
      placeOfValue.putIfAbsent(a.value(entry), placeOfValue.size());
      places[entry] = placeOfValue.getOrDefault(a.value(entry), 0);
      table[places[entry]] = a.value(entry);
    }
    SparsePattern pattern = a.pattern(places);
    int most = Math.min(n, SparseShape.mostColumns(pattern));
    int lastColumn = (n - 1) / most * most;
    Code whole = Kernels.sparse(new SparseShape(size, pattern, most, ldb, ldc, ofAlpha, ofBeta));
    Code last =
        Kernels.sparse(new SparseShape(size, pattern, n - lastColumn, ldb, ldc, ofAlpha, ofBeta));
    return whole == null || last == null
        ? null
        : new GeneratedOperator(
            whole,
            last,
            most,
            lastColumn,
            alpha,
            beta,
            Arrays.copyOf(table, placeOfValue.size()),
            a.type());
  }

  void run(double[] b, long bAt, double[] c, long cAt) {
    for (long column = 0; column <= lastColumn; column += columnsInWhole) {
      codeAt(column).run(doubles, 0, b, bAt + column, c, cAt + column, alpha, beta);
    }
  }

  void run(float[] b, long bAt, float[] c, long cAt) {
    for (long column = 0; column <= lastColumn; column += columnsInWhole) {
      codeAt(column).run(floats, 0, b, bAt + column, c, cAt + column, alpha, beta);
    }
  }

  void run(MemorySegment b, long bAt, MemorySegment c, long cAt) {
    for (long column = 0; column <= lastColumn; column += columnsInWhole) {
      codeAt(column).run(values, 0, b, bAt + column, c, cAt + column, alpha, beta);
    }
  }

  private Code codeAt(long column) {
    return column == lastColumn ? last : whole;
  }
}
