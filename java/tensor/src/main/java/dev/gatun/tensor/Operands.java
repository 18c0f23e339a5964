package dev.gatun.tensor;

import dev.gatun.internal.MemoryChecks;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;

/** The checks that stand between a caller and the kernels, which check nothing. */
final class Operands {
  /** Puts off describing a tensor until a message needs it. */
  private record Described(Tensor tensor) {
    @Override
    public String toString() {
      return tensor.describe();
    }
  }

  private Operands() {}

  static void checkInput(String name, Tensor tensor) {
    if (Objects.requireNonNull(tensor, name).segment().isNative()) {
      long end = tensor.size() == 0 ? 0 : tensor.layout().end() * tensor.type().byteSize();
      MemoryChecks.checkReadable(name, tensor.segment(), end, new Described(tensor));
    }
  }

  static void checkWritable(String name, Tensor tensor) {
    if (tensor.segment().isReadOnly()) {
      throw new IllegalArgumentException(name + " is read-only: " + tensor.describe());
    }
    if (!tensor.layout().isNested()) {
      throw new IllegalArgumentException(
          name + " cannot be written, since its elements may share places: " + tensor.describe());
    }
  }

  /** Whether the ranges from their lowest to their highest bytes meet. */
  static boolean mayOverlap(Tensor x, Tensor y) {
    return x.size() > 0
        && y.size() > 0
        && x.segment().isNative() == y.segment().isNative()
        && range(x).asOverlappingSlice(range(y)).isPresent();
  }

  /** For two that {@link #mayOverlap}: whether each index is the same element in both. */
  static boolean areSame(Tensor x, Tensor y) {
    if (x.type() != y.type()
        || x.origin().address() != y.origin().address()
        || !Arrays.equals(x.layout().shape, y.layout().shape)) {
      return false;
    }
    for (int axis = 0; axis < x.rank(); axis++) {
      if (x.extent(axis) > 1 && x.layout().strides[axis] != y.layout().strides[axis]) {
        return false;
      }
    }
    return true;
  }

  /** Claims the room on the disk that a mapped output needs. Call it after every other check. */
  static void claimRoom(String name, Tensor output) {
    if (output.segment().isMapped() && output.size() > 0) {
      try {
        rewriteEachPage(output, 0, output.offset());
      } catch (InternalError fault) {
        throw MemoryChecks.noRoom(name, output.describe(), fault);
      }
    }
  }

  private static void rewriteEachPage(Tensor output, int axis, long place) {
    int size = output.type().byteSize();
    if (axis == output.rank()) {
      MemoryChecks.rewrite(output.segment(), place, size);
      return;
    }
    long extent = output.extent(axis);
    long stride = output.layout().strides[axis];
    for (long i = 0; i < extent; i = MemoryChecks.nextPage(i, extent, stride, size)) {
      rewriteEachPage(output, axis + 1, place + i * stride);
    }
  }

  private static MemorySegment range(Tensor tensor) {
    long size = tensor.type().byteSize();
    long start = tensor.layout().start();
    return tensor.segment().asSlice(start * size, (tensor.layout().end() - start) * size);
  }
}
