package dev.gatun.tensor;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertOutside;
import static dev.gatun.testing.Refusals.assertSays;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.Blas;
import dev.gatun.DType;
import dev.gatun.Matrix;
import dev.gatun.Vector;
import dev.gatun.testing.Pages;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TensorTest {
  private final SplittableRandom random = new SplittableRandom(7);
  private final Tensor six = Tensor.of(new double[] {1, 2, 3, 4, 5, 6}, 2, 3);

  /** One view of x, in Python and in Java. */
  private record Step(String python, UnaryOperator<Tensor> java) {}

  // Setting x.shape is NumPy's reshape that never copies.
  @Test
  void chainsOfViewsAreNumPys() {
    int refused = 0;
    for (int chain = 0; chain < 400; chain++) {
      Tensor start = Samples.random(random, F32, random.longs(random.nextInt(5), 1, 7).toArray());
      Tensor view = start;
      String code = "x = a\n";
      for (int i = 0; i < 5; i++) {
        Step step = step(view);
        String longer = code + step.python + "\n";
        Tensor before = view;
        try {
          Tensor expected = NumPy.eval(longer + "x", start);
          view = step.java.apply(view);
          code = longer;
          Samples.assertSame(expected, view, code);
          assertSame(start.segment(), view.segment());
          assertEquals(
              NumPy.eval(code + "x.flags.c_contiguous", start).get() == 1,
              view.isContiguous(),
              code);
        } catch (NumPy.Refusal refusal) {
          refused++;
          RuntimeException ours =
              assertThrows(RuntimeException.class, () -> step.java.apply(before), longer);
          assertTrue(
              ours instanceof IllegalArgumentException
                  || ours.getClass() == IndexOutOfBoundsException.class,
              longer);
        }
      }
    }
    assertTrue(refused > 50 && refused < 1000, refused + " steps were refused");
  }

  @Test
  void aMatrixAndAVectorShareItsMemory() {
    Tensor product = Tensor.of(new double[4], 2, 2);
    Blas.gemm(1, six.asMatrix(), six.transposed().asMatrix(), 0, product.asMatrix());
    assertArrayEquals(new double[] {14, 32, 32, 77}, product.toDoubleArray());
    Matrix block = six.asMatrix().transposed().slice(1, 0, 2, 2);
    assertArrayEquals(new float[] {2, 5, 3, 6}, Tensor.of(block).toFloatArray());
    Vector backwards = six.select(0, -1).slice(0, -1, Long.MIN_VALUE, -1).asVector();
    Tensor.of(backwards).set(new long[] {0}, 9);
    assertEquals(9, six.get(1, 2));
    assertIllegal(six::asVector, "rank 1", "(2, 3)");
    assertIllegal(Tensor.scalar(F32, 1)::asMatrix, "rank 2", "shape ()");
    assertIllegal(() -> Tensor.of(Matrix.complexRowMajor(new float[2], 1, 1)), "COMPLEX_F32");
  }

  @Test
  void extentsMayPassTwoToThe31() {
    try (Arena arena = Arena.ofConfined()) {
      Tensor huge = Tensor.of(Pages.untouched(arena, 12L << 31), F32, 3, 1L << 31);
      huge.set(new long[] {-1, -1}, 5);
      assertEquals(5, huge.reshape(-1).get((3L << 31) - 1));
      assertEquals(5, huge.transposed().slice(0, 1, Long.MAX_VALUE, 2).get((1L << 30) - 1, 2));
      assertSays(
          assertThrows(IllegalStateException.class, huge::toFloatArray).getMessage(), "array");
    }
  }

  @Test
  void aViewPastItsMemoryIsRefused() {
    MemorySegment memory = MemorySegment.ofArray(new double[6]);
    long[] shape = {2, 3};
    for (long stride : new long[] {4, 1L << 62, Long.MAX_VALUE}) {
      assertIllegal(
          () -> Tensor.strided(memory, F64, 0, shape, new long[] {stride, 1}),
          "past the end",
          "6 F64");
      assertIllegal(
          () -> Tensor.strided(memory, F64, 3, shape, new long[] {~stride, 1}), "before element 0");
    }
    assertIllegal(
        () -> Tensor.strided(memory, F64, Long.MAX_VALUE, shape, new long[] {-3, -1}), "past");
    assertIllegal(() -> Tensor.strided(memory, F64, 7, new long[1], new long[1]), "past");
    assertIllegal(() -> Tensor.strided(memory, F64, 0, shape, new long[1]), "differ in length");
    assertIllegal(() -> Tensor.of(memory, F32, 2), "double[]");
    assertIllegal(() -> Tensor.of(memory, F64, 2, -3), "negative");
    assertIllegal(() -> Tensor.of(memory, F64, 1L << 32, 0, 1L << 32), "2^48");
    assertIllegal(() -> Tensor.of(memory, F64, new long[65]), "64 axes");
    assertIllegal(() -> Tensor.of(new float[6], 4), "6 elements", "(4,)");
    assertIllegal(() -> Tensor.allocate(Arena.ofAuto(), DType.COMPLEX_F64, 1), "F32 or F64");
    assertNullRefused("segment", () -> Tensor.of(null, F64, 1));
    assertNullRefused("data", () -> Tensor.of((float[]) null, 1));
  }

  @Test
  void messagesNameTheCause() {
    assertOutside(() -> six.get(0, 3), "index 3", "axis 1", "(2, 3)");
    assertIllegal(() -> six.get(0), "(0,)", "(2, 3)");
    assertIllegal(() -> six.slice(2, 0, 1), "axis 2", "rank 2");
    assertIllegal(() -> six.slice(0, 0, 1, 0), "step");
    assertIllegal(() -> six.permute(1, -1), "[1, -1]", "once");
    assertIllegal(() -> six.permute(1, 0, 0), "once");
    assertIllegal(() -> six.transposed().reshape(6), "strides (1, 3)", "Tensors.copy");
    assertIllegal(() -> six.broadcastTo(2, 4), "(2, 3)", "(2, 4)");
    assertIllegal(() -> six.broadcastTo(5, 2, 3).set(new long[3], 1), "share places");
    Tensor readOnly = Tensor.of(six.segment().asReadOnly(), F64, 6);
    assertIllegal(() -> readOnly.set(new long[1], 1), "read-only");
  }

  @Test
  void itsArraysAreItsOwn() {
    long[] shape = {2, 3};
    long[] strides = {3, 1};
    Tensor view = Tensor.strided(six.segment(), F64, 0, shape, strides);
    Stream.of(shape, strides, view.shape(), view.strides()).forEach(array -> array[0] = 1000);
    Samples.assertSame(six, view, "the view");
  }

  @Test
  void printsAsNumPyDoes() {
    assertEquals("Tensor[F32, shape ()] 0.1", Tensor.scalar(F32, 0.1).toString());
    assertEquals(
        "Tensor[F64, shape (2, 2)]\n[[0.333333,    -20.0],\n [     NaN,  1.0E-30]]",
        Tensor.of(new double[] {1 / 3.0, -20, Double.NaN, 1e-30}, 2, 2).toString());
    assertEquals(
        "Tensor[F64, shape (1000,)] [0.0, 1.0, 2.0, ..., 997.0, 998.0, 999.0]",
        Tensor.of(IntStream.range(0, 1000).asDoubleStream().toArray()).toString());
    assertEquals("Tensor[F64, shape (2, 0)]", six.slice(1, 0, 0).toString());
    Arena arena = Arena.ofConfined();
    Tensor closed = Tensor.allocate(arena, F32, 2);
    arena.close();
    assertSays(closed.toString(), "(2,)", "cannot be read");
  }

  @Test
  void printingIsBounded() {
    Tensor wide = Tensor.scalar(F64, -1.234567e-100);
    for (int rank = 1; rank <= 48; rank++) {
      for (long extent : new long[] {1, 2, 3, 7, 1L << (48 / rank)}) {
        long[] shape = new long[rank];
        Arrays.fill(shape, Math.min(extent, 1L << (48 / rank)));
        String text = wide.broadcastTo(shape).toString();
        assertFalse(text.length() > 7000, () -> text.length() + " characters: " + text);
      }
    }
  }

  private Step step(Tensor x) {
    int axis = random.nextInt(-x.rank() - 1, x.rank() + 1);
    String moved = "x = np.moveaxis(x, " + axis + ", 0)";
    long[] n = random.longs(3, -7, 8).toArray();
    return switch (random.nextInt(7)) {
      case 0, 1 -> {
        long start = n[0] == 7 ? Long.MAX_VALUE : n[0] == 6 ? Long.MIN_VALUE : n[0] / 3;
        long stop = n[1] > 0 ? n[2] * 99 : n[1];
        String slice = "[%d:%d:%d]".formatted(start, stop, n[2] / 2);
        yield new Step(
            moved + slice + "; x = np.moveaxis(x, 0, " + axis + ")",
            t -> t.slice(axis, start, stop, n[2] / 2));
      }
      case 2 -> new Step(moved + "[" + n[0] / 2 + ", ...]", t -> t.select(axis, n[0] / 2));
      case 3 -> new Step("x = np.expand_dims(x, " + axis + ")", t -> t.expandDims(axis));
      case 4 -> {
        List<Integer> axes = new ArrayList<>(IntStream.range(-x.rank(), 0).boxed().toList());
        Collections.shuffle(axes, random);
        yield new Step(
            "x = x.transpose(" + axes + ")",
            t -> t.permute(axes.stream().mapToInt(i -> i).toArray()));
      }
      case 5 -> {
        long[] shape =
            LongStream.concat(LongStream.of(2), LongStream.of(x.shape()))
                .map(e -> e == 1 ? 3 : e)
                .toArray();
        yield new Step(
            "x = np.broadcast_to(x, " + Arrays.toString(shape) + ")", t -> t.broadcastTo(shape));
      }
      default -> {
        long[] shape = factors(x.size());
        yield new Step("x = x.view(); x.shape = " + Arrays.toString(shape), t -> t.reshape(shape));
      }
    };
  }

  private long[] factors(long size) {
    long[] shape = new long[random.nextInt(1, 5)];
    long left = size;
    for (int axis = 1; axis < shape.length; axis++) {
      do {
        shape[axis] = random.nextInt(1, 7);
      } while (left % shape[axis] != 0);
      left /= shape[axis];
    }
    shape[0] = random.nextBoolean() ? left : -1;
    return shape;
  }
}
