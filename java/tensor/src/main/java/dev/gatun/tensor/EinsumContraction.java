package dev.gatun.tensor;

import dev.gatun.Batch;
import dev.gatun.Blas;
import dev.gatun.Matrix;
import dev.gatun.internal.ContractionDispatch;
import dev.gatun.internal.ContractionDispatch.Axes;
import dev.gatun.internal.ContractionDispatch.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One step of an einsum or a matmul, by the simplest routine that its strides allow. The terms are
 * not empty and have one type, and the output overlaps no input.
 */
final class EinsumContraction {
  private static final Axis SINGLE = new Axis(1, 1, 1, 1);

  /** A matrix of this size is not worth packing. */
  private static final long SMALL_EXTENT = 64;

  private EinsumContraction() {}

  /** Sums over the indices that the output lacks, if any. */
  static void reduce(EinsumTerm x, EinsumTerm out) {
    if (x.indices.length == out.indices.length) {
      Copies.copy(x.alignedWith(out), out.tensor);
      return;
    }
    int[] summed =
        IntStream.range(0, x.indices.length).filter(axis -> !out.has(x.indices[axis])).toArray();
    Tensor sums = out.alignedWith(x);
    for (int axis : summed) {
      sums = sums.slice(axis, 0, 1);
    }
    Tensors.sum(x.tensor, sums, summed);
  }

  /** Sums over the indices that the output lacks, each of which is in both inputs. */
  static void multiply(EinsumTerm a, EinsumTerm b, EinsumTerm c) {
    Axes axes = axes(a, b, c);
    if (axes.k().isEmpty() && (axes.m().isEmpty() || axes.n().isEmpty())) {
      Tensors.multiply(a.alignedWith(c), b.alignedWith(c), c.tensor);
    } else if (!runAsMatrices(asSmallBatch(axes), a.tensor, b.tensor, c.tensor)) {
      ContractionDispatch.run(
          c.tensor.type().byteSize(),
          axes,
          a.tensor.origin(),
          b.tensor.origin(),
          c.tensor.origin());
    }
  }

  private static Axes axes(EinsumTerm a, EinsumTerm b, EinsumTerm c) {
    Axes axes =
        new Axes(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int axis = 0; axis < c.indices.length; axis++) {
      int index = c.indices[axis];
      add(
          !b.has(index) ? axes.m() : a.has(index) ? axes.batch() : axes.n(),
          new Axis(c.tensor.extent(axis), a.stride(index), b.stride(index), c.stride(index)));
    }
    for (int axis = 0; axis < a.indices.length; axis++) {
      int index = a.indices[axis];
      if (!c.has(index)) {
        add(axes.k(), new Axis(a.tensor.extent(axis), a.stride(index), b.stride(index), 0));
      }
    }
    return axes;
  }

  /** Joins axes that run on evenly in every operand. */
  private static void add(List<Axis> group, Axis axis) {
    for (int i = 0; i < group.size(); i++) {
      Axis other = group.get(i);
      Axis inner = continues(axis, other) ? axis : other;
      if (continues(axis, other) || continues(other, axis)) {
        group.remove(i);
        add(group, new Axis(axis.extent() * other.extent(), inner.a(), inner.b(), inner.c()));
        return;
      }
    }
    group.add(axis);
  }

  private static boolean continues(Axis inner, Axis outer) {
    return outer.a() == inner.extent() * inner.a()
        && outer.b() == inner.extent() * inner.b()
        && outer.c() == inner.extent() * inner.c();
  }

  /**
   * One small matrix times each of many is a batch in which the first repeats. Any other axes are
   * returned as they are.
   */
  private static Axes asSmallBatch(Axes axes) {
    boolean inRows = axes.m().size() == 2;
    List<Axis> pair = inRows ? axes.m() : axes.n();
    if (!axes.batch().isEmpty() || pair.size() != 2) {
      return axes;
    }
    int outer = Math.abs(pair.get(0).c()) > Math.abs(pair.get(1).c()) ? 0 : 1;
    List<Axis> inner = List.of(pair.get(1 - outer));
    Axes batch =
        new Axes(
            List.of(pair.get(outer)),
            inRows ? inner : axes.m(),
            inRows ? axes.n() : inner,
            axes.k());
    long longest =
        Math.max(
            only(batch.k()).extent(), Math.max(only(batch.m()).extent(), only(batch.n()).extent()));
    // Entries that are slivers would waste most of each vector.
    boolean isSliver = longest > 8 * inner.getFirst().extent();
    return longest <= SMALL_EXTENT && !isSliver ? batch : axes;
  }

  /** Returns false, having done nothing, unless the BLAS has a routine that suits. */
  private static boolean runAsMatrices(Axes axes, Tensor a, Tensor b, Tensor c) {
    if (axes.batch().size() > 1
        || axes.m().size() > 1
        || axes.n().size() > 1
        || axes.k().size() > 1) {
      return false;
    }
    Axis batch = only(axes.batch());
    Axis m = only(axes.m());
    Axis n = only(axes.n());
    Axis k = only(axes.k());
    Matrix x = matrix(a, m.extent(), k.extent(), m.a(), k.a());
    Matrix y = matrix(b, k.extent(), n.extent(), k.b(), n.b());
    Matrix z = matrix(c, m.extent(), n.extent(), m.c(), n.c());
    long count = batch.extent();
    if (count > 1) {
      if (m.extent() * n.extent() == 1
          || isInterleaved(x, batch.a())
          || isInterleaved(y, batch.b())
          || isInterleaved(z, batch.c())) {
        return false;
      }
      Blas.gemmBatch(
          1,
          Batch.strided(x, count, batch.a()),
          Batch.strided(y, count, batch.b()),
          0,
          Batch.strided(z, count, batch.c()));
    } else if (m.extent() * n.extent() == 1) {
      c.set(new long[0], Blas.dot(x.row(0), y.column(0)));
    } else if (n.extent() == 1) {
      Blas.gemv(1, x, y.column(0), 0, z.column(0));
    } else if (m.extent() == 1) {
      Blas.gemv(1, y.transposed(), x.row(0), 0, z.row(0));
    } else {
      Blas.gemm(1, x, y, 0, z);
    }
    return true;
  }

  /** Whether the batch is the axis of the least stride, so that entries share cache lines. */
  private static boolean isInterleaved(Matrix entry, long stride) {
    return stride != 0
        && (entry.rows() == 1 || Math.abs(stride) < Math.abs(entry.rowStride()))
        && (entry.columns() == 1 || Math.abs(stride) < Math.abs(entry.columnStride()));
  }

  private static Axis only(List<Axis> group) {
    return group.isEmpty() ? SINGLE : group.getFirst();
  }

  private static Matrix matrix(Tensor tensor, long rows, long columns, long down, long across) {
    return Matrix.strided(
        tensor.segment(), tensor.type(), tensor.offset(), rows, columns, down, across);
  }
}
