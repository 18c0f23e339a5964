package dev.gatun.cli.problem;

import java.util.SplittableRandom;

/** The arrays of one product C = op(A) op(B), which all contestants share. */
public record Problem(Shape shape, ElementType type, Operand a, Operand b, Operand c) {
  /** The BLAS routine that a problem stands for, as reports name it. */
  public static final String ROUTINE = "gemm";

  private static final long SEED = 1914;

  /** Returns a problem whose inputs are uniform between -1 and 1, and the same in every run. */
  public static Problem random(Shape shape, ElementType type) {
    Operand a = new Operand(type, shape.m(), shape.k(), shape.transposeA());
    Operand b = new Operand(type, shape.k(), shape.n(), shape.transposeB());
    SplittableRandom random = new SplittableRandom(SEED);
    a.randomize(random);
    b.randomize(random);
    return new Problem(shape, type, a, b, new Operand(type, shape.m(), shape.n(), false));
  }
}
