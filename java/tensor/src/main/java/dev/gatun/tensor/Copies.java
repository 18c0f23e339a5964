package dev.gatun.tensor;

/** Copies between layouts and types. */
final class Copies {
  private Copies() {}

  /** The two have been checked, have one shape and do not overlap. Their types may differ. */
  static void copy(Tensor source, Tensor target) {
    long[] index = new long[target.rank()];
    for (long left = target.size(); left > 0; left--) {
      target.set(index, source.get(index));
      for (int axis = index.length - 1; axis >= 0 && ++index[axis] == target.extent(axis); axis--) {
        index[axis] = 0;
      }
    }
  }
}
