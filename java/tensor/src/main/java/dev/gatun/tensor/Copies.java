package dev.gatun.tensor;

import dev.gatun.internal.TensorOperation;

/** Copies between layouts and types. */
final class Copies {
  private Copies() {}

  /** The two have been checked, have one shape and do not overlap. Their types may differ. */
  static void copy(Tensor source, Tensor target) {
    boolean converts = source.type() != target.type();
    Loops.map(converts ? TensorOperation.CONVERT : TensorOperation.COPY, target, source);
  }

  /** The target has been checked. */
  static void fill(Tensor target, double value) {
    copy(Tensor.scalar(target.type(), value), target);
  }
}
