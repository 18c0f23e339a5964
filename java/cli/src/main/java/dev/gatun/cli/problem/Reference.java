package dev.gatun.cli.problem;

import java.util.Optional;

/** Judges what one call left in a problem's C, with no code of any contestant. */
@FunctionalInterface
public interface Reference {
  /** Describes the first error, if there is one. */
  Optional<String> findError();

  /** States each routine as an equation. C is to have had one call since it was reset. */
  static Reference of(Problem problem) {
    Shape shape = problem.shape();
    ElementType type = problem.type();
    boolean lower = shape.isLower();
    Operand a = problem.a();
    Operand b = problem.b();
    Operand c = problem.c();
    Operand start = problem.start();
    Entries alpha = Entries.of(1, 1, (_, _) -> shape.routine().alpha());
    return switch (shape.routine()) {
      case DOT -> scalar(c, Reductions.dot(a, b));
      case NRM2 -> scalar(c, Reductions.nrm2(a));
      case ASUM -> scalar(c, Reductions.asum(a));
      case IAMAX -> scalar(c, Reductions.iamax(a));
      // As rows, because a check's memory grows with the number of those.
      case AXPY ->
          new ProductCheck(c.transposed(), alpha, a.transposed(), start.transposed(), type);
      case COPY -> new ProductCheck(c.transposed(), alpha, a.transposed(), null, type);
      case SCAL -> new ProductCheck(c.transposed(), alpha, start.transposed(), null, type);
      case GEMM, KERNEL, GENERATE, CSR, SPARSE_KERNEL -> new ProductCheck(c, a, b, null, type);
      case BATCH, BATCH_LIST -> BatchChecks.ofProducts(problem);
      case BATCH_REDUCE -> new ProductCheck(c, a, b.stacked(shape.n()), null, type);
      case GTSV -> BatchChecks.ofSystems(problem);
      case GEMV -> new ProductCheck(c, a, b, start, type);
      case COMPLEX_GEMM -> new ProductCheck(c, a.asComplexFactor(), b, start, type);
      case GER -> new ProductCheck(c, a, b.transposed(), start, type);
      case SYMV, SYMM ->
          new ProductCheck(
              sided(shape, c), a.symmetric(lower), sided(shape, b), sided(shape, start), type);
      case SPMV -> new ProductCheck(c, a.unpacked(shape.n(), lower), b, start, type);
      case SPR ->
          new ProductCheck(
              c.unpacked(shape.n(), lower),
              a,
              a.transposed(),
              start.unpacked(shape.n(), lower),
              type);
      case SYR, SYRK ->
          new ProductCheck(c.symmetric(lower), a, a.transposed(), start.symmetric(lower), type);
      case SYR2K ->
          new ProductCheck(
              c.symmetric(lower),
              a.beside(b),
              b.beside(a).transposed(),
              start.symmetric(lower),
              type);
      case TRMM ->
          new ProductCheck(
              sided(shape, c), sided(shape, a.triangular(lower)), sided(shape, start), null, type);
      case TRSV, TRSM ->
          () ->
              multipliedBack(
                  problem, sided(shape, start), sided(shape, a.triangular(lower)), sided(shape, c));
      case GETRF -> () -> Factorisations.findErrorInLu(problem);
      case POTRF -> () -> Factorisations.findErrorInCholesky(problem);
      case EINSUM, CONV, ADD, MULTIPLY, RELU, EXP, LOG, TANH, SUM, MAX, ARGMAX, SOFTMAX ->
          shape.tensors().reference(problem);
    };
  }

  /** Returns an upper estimate of the heap that a reference takes. */
  static long bytesFor(Shape shape) {
    if (shape.routine().family() == Family.TENSOR) {
      return shape.tensors().referenceBytes();
    }
    return switch (shape.routine()) {
      case GEMM, KERNEL, GENERATE, CSR, SPARSE_KERNEL ->
          ProductCheck.bytesFor(shape.m(), shape.n(), shape.k());
      case BATCH, BATCH_LIST ->
          Inputs.period(shape) * ProductCheck.bytesFor(shape.m(), shape.n(), shape.k());
      case BATCH_REDUCE ->
          ProductCheck.bytesFor(shape.m(), shape.n(), (long) shape.k() * shape.count());
      default -> {
        long rows = shape.routine().level() == 1 ? 1 : 2L * shape.n();
        yield ProductCheck.bytesFor(rows, shape.n(), rows);
      }
    };
  }

  /** Checks that an input is the product of two factors, at least one of which is the result. */
  static Optional<String> multipliedBack(
      Problem problem, Entries input, Entries left, Entries right) {
    // An infinite factor would make its own tolerance infinite.
    if (!problem.c().isNormal()) {
      return Optional.of("the result holds an infinity, a NaN or a subnormal number");
    }
    return new ProductCheck(input, left, right, null, problem.type())
        .findError()
        .map(error -> "multiplied back, the result misses the input C: " + error);
  }

  /** Transposes an equation whose triangle is on the right, one matrix at a time. */
  private static Entries sided(Shape shape, Entries matrix) {
    return shape.onTheRight() ? matrix.transposed() : matrix;
  }

  private static Reference scalar(Operand result, Expected expected) {
    return () -> expected.compare("the result", WideSum.of(result.get(0, 0)));
  }
}
