package dev.gatun;

import dev.gatun.internal.BatchDispatch;
import dev.gatun.internal.BatchOperand;
import dev.gatun.internal.ProductLoop;
import dev.gatun.internal.Products;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** Checks a batch of products and hands it on. The scalars come as their two parts. */
final class BatchGemm {
  private BatchGemm() {}

  static Entries entries(String name, Batch batch) {
    return Objects.requireNonNull(batch, name).entries();
  }

  static void multiply(
      double alpha0, double alpha1, Entries a, Entries b, double beta0, double beta1, Entries c) {
    checkInputs(a, b);
    checkCount("c", c, a);
    c.checkInput("c");
    c.checkWritable("c");
    if (isShapeless(a) || isShapeless(b) || isShapeless(c)) {
      return;
    }
    View model = c.model();
    checkShapes(a, b, model);
    Operands.checkScalars(alpha1, beta1, model);
    BatchOverlap.checkOutputs(c);
    BatchOverlap.checkPair("a", a, c);
    BatchOverlap.checkPair("b", b, c);
    c.claimRoom("c");
    if (a instanceof ShiftedEntries x
        && b instanceof ShiftedEntries y
        && c instanceof ShiftedEntries z) {
      BatchOperand output = z.operand();
      run(false, alpha0, alpha1, x, y, beta0, beta1, model, output.stride(), output.offsets());
    } else {
      ProductLoop.multiply(products(false, alpha0, alpha1, a, beta0, beta1, model), a, b, c);
    }
  }

  static void reduce(
      double alpha0, double alpha1, Entries a, Entries b, double beta0, double beta1, View c) {
    checkInputs(a, b);
    Operands.checkOutput("c", c);
    if (!isShapeless(a) && !isShapeless(b)) {
      checkShapes(a, b, c);
    }
    Operands.checkScalars(alpha1, beta1, c);
    BatchOverlap.checkPair("a", a, c);
    BatchOverlap.checkPair("b", b, c);
    MappedFiles.claimRoom("c", c);
    if (a instanceof ShiftedEntries x && b instanceof ShiftedEntries y) {
      run(true, alpha0, alpha1, x, y, beta0, beta1, c, 0, MemorySegment.NULL);
    } else {
      ProductLoop.reduce(
          products(true, alpha0, alpha1, a, beta0, beta1, c), a, b, Entries.alone(c));
    }
  }

  private static void run(
      boolean reduces,
      double alpha0,
      double alpha1,
      ShiftedEntries a,
      ShiftedEntries b,
      double beta0,
      double beta1,
      View c,
      long cStride,
      MemorySegment cOffsets) {
    long rowStride = c.nativeRowStride();
    long columnStride = c.nativeColumnStride();
    if (c.type().isComplex()
        || !BatchDispatch.runSmall(
            c.type().nativeCode(),
            reduces,
            a.count(),
            c.rows(),
            c.columns(),
            a.model().columns(),
            alpha0,
            a.operand(),
            b.operand(),
            beta0,
            c.origin(),
            rowStride,
            columnStride,
            cStride,
            cOffsets)) {
      BatchDispatch.runJob(
          products(reduces, alpha0, alpha1, a, beta0, beta1, c),
          a.operand(),
          b.operand(),
          new BatchOperand(c.origin(), c.form(), rowStride, columnStride, cStride, cOffsets));
    }
  }

  private static Products products(
      boolean reduces,
      double alpha0,
      double alpha1,
      Entries a,
      double beta0,
      double beta1,
      View c) {
    return new Products(
        c.type().nativeCode(),
        reduces,
        a.count(),
        c.rows(),
        c.columns(),
        a.model().columns(),
        alpha0,
        alpha1,
        beta0,
        beta1);
  }

  private static boolean isShapeless(Entries batch) {
    return batch.count() == 0 && batch instanceof SeparateEntries;
  }

  private static void checkInputs(Entries a, Entries b) {
    checkCount("b", b, a);
    a.checkInput("a");
    b.checkInput("b");
  }

  private static void checkShapes(Entries a, Entries b, View c) {
    View x = a.model();
    View y = b.model();
    Operands.checkSameType("a", x, "c", c);
    Operands.checkSameType("b", y, "c", c);
    Gemm.checkShapes(x.rows(), x.columns(), y.rows(), y.columns(), c);
  }

  private static void checkCount(String name, Entries batch, Entries a) {
    if (batch.count() != a.count()) {
      throw miscounted(name, batch, a);
    }
  }

  private static IllegalArgumentException miscounted(String name, Entries batch, Entries a) {
    return new IllegalArgumentException(
        "a has " + a.count() + " entries, but " + name + " has " + batch.count());
  }
}
