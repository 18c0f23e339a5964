package dev.gatun.tensor;

import java.util.Arrays;

/** A tensor whose axes are named by different indices, and have no extent of 1. */
final class EinsumTerm {
  final Tensor tensor;
  final int[] indices;

  private EinsumTerm(Tensor tensor, int[] indices) {
    this.tensor = tensor;
    this.indices = indices;
  }

  /** Drops the axes of extent 1, and takes the diagonal of those that have the same index. */
  static EinsumTerm of(Tensor tensor, int[] indexOfAxis) {
    Layout layout = tensor.layout();
    int[] indices = new int[indexOfAxis.length];
    long[] shape = new long[indices.length];
    long[] strides = new long[indices.length];
    int rank = 0;
    for (int axis = 0; axis < indices.length; axis++) {
      if (layout.shape[axis] != 1) {
        int place = find(indices, rank, indexOfAxis[axis]);
        rank = Math.max(rank, place + 1);
        indices[place] = indexOfAxis[axis];
        shape[place] = layout.shape[axis];
        strides[place] += layout.strides[axis];
      }
    }
    Layout own =
        new Layout(layout.offset, Arrays.copyOf(shape, rank), Arrays.copyOf(strides, rank));
    return new EinsumTerm(tensor.with(own), Arrays.copyOf(indices, rank));
  }

  boolean has(int index) {
    return find(indices, indices.length, index) < indices.length;
  }

  /** Returns 0 for an index that it lacks. */
  long stride(int index) {
    int axis = find(indices, indices.length, index);
    return axis < indices.length ? tensor.layout().strides[axis] : 0;
  }

  /** Views it with the axes of another, which has all of its indices. */
  Tensor alignedWith(EinsumTerm other) {
    long[] strides = new long[other.indices.length];
    Arrays.setAll(strides, axis -> stride(other.indices[axis]));
    return tensor.with(new Layout(tensor.offset(), other.tensor.layout().shape, strides));
  }

  private static int find(int[] indices, int count, int index) {
    int place = 0;
    while (place < count && indices[place] != index) {
      place++;
    }
    return place;
  }
}
