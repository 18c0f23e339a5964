package dev.gatun.tensor;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.tensor.Samples.assertClose;
import static dev.gatun.tensor.Samples.assertSame;
import static dev.gatun.tensor.Samples.elements;
import static dev.gatun.tensor.Samples.scattered;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gatun.DType;
import dev.gatun.Threads;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The layers' results. The native suite has many more shapes. */
@Tag("kernels")
class LayersTest {
  private final Random random = new Random(7);
  private final Arena arena = Arena.ofAuto();

  /** One axis of a window, and an extent of x that it fits. */
  private record Slide(int taps, int stride, int dilation, int before, int after, int extent) {
    static Slide any(Random random, boolean isPool) {
      int taps = random.nextInt(1, 4);
      int dilation = isPool ? 1 : random.nextInt(1, 3);
      int paddings = isPool ? taps : 3;
      return new Slide(
          taps,
          random.nextInt(1, 4),
          dilation,
          random.nextInt(paddings),
          random.nextInt(paddings),
          (taps - 1) * dilation + random.nextInt(1, 6));
    }

    int outputs() {
      return (extent + before + after - (taps - 1) * dilation - 1) / stride + 1;
    }

    /** The place that a tap reads, or -1 for padding. */
    int input(int output, int tap) {
      int place = output * stride + tap * dilation - before;
      return place >= 0 && place < extent ? place : -1;
    }
  }

  private interface Tap {
    void visit(int yRow, int yColumn, int tapRow, int tapColumn, int xRow, int xColumn);
  }

  @Test
  void convolutionsAgreeWithPlainLoops() {
    for (int trial = 0; trial < 80; trial++) {
      DType type = random.nextBoolean() ? F32 : F64;
      // These go back through GEMM.
      boolean isPlain = trial % 16 == 0;
      ImageFormat format = isPlain || random.nextBoolean() ? ImageFormat.NHWC : ImageFormat.NCHW;
      boolean isPointwise = trial % 4 == 0;
      Slide rows = isPointwise ? new Slide(1, 1, 1, 0, 0, 3) : Slide.any(random, false);
      Slide columns = isPointwise ? rows : Slide.any(random, false);
      int groups = isPlain ? 1 : new int[] {1, 1, 2, 17}[random.nextInt(4)];
      int channels = random.nextInt(1, groups == 1 ? 9 : 3);
      int filters = random.nextInt(1, groups == 1 ? 20 : 3);
      int images = random.nextInt(3);
      Tensor w = scattered(random, type, groups * filters, channels, rows.taps, columns.taps);
      Tensor b = scattered(random, type, groups * filters);
      long[] xShape = format.shape(images, groups * channels, rows.extent, columns.extent);
      long[] yShape = format.shape(images, groups * filters, rows.outputs(), columns.outputs());
      Tensor x = isPlain ? Samples.random(random, type, xShape) : scattered(random, type, xShape);
      Tensor dz = isPlain ? Samples.random(random, type, yShape) : scattered(random, type, yShape);
      Tensor z = Tensor.allocate(arena, F64, yShape);
      Tensor dx = Tensor.allocate(arena, F64, xShape);
      Tensor dw = Tensor.allocate(arena, F64, w.shape());
      Tensor db = Tensor.allocate(arena, F64, b.shape());
      List<Tensor> views = List.of(x, dz, z, dx).stream().map(format::toChannelsFirst).toList();
      for (int i = 0; i < images * groups * filters; i++) {
        int n = i / (groups * filters);
        int k = i % (groups * filters);
        Tensor plane = views.get(2).select(0, n).select(0, k);
        Samples.fill(plane, () -> b.get(k));
        for (double gradient : elements(views.get(1).select(0, n).select(0, k))) {
          add(db, gradient, k);
        }
        eachTap(
            rows,
            columns,
            (p, q, r, s, h, v) -> {
              double gradient = views.get(1).get(n, k, p, q);
              for (int c = 0; c < channels; c++) {
                int channel = k / filters * channels + c;
                double value = views.get(0).get(n, channel, h, v);
                add(plane, value * w.get(k, c, r, s), p, q);
                add(views.get(3), gradient * w.get(k, c, r, s), n, channel, h, v);
                add(dw, gradient * value, k, c, r, s);
              }
            });
      }

      Conv2d layer =
          Conv2d.builder(w)
              .bias(b)
              .stride(rows.stride, columns.stride)
              .dilation(rows.dilation, columns.dilation)
              .padding(rows.before, rows.after, columns.before, columns.after)
              .groups(groups)
              .format(format)
              .build(arena);
      String what = "trial " + trial + ": " + rows + columns + format;
      double error = errorOf(type);
      assertArrayEquals(yShape, layer.outputShape(xShape), what);
      assertClose(z, layer.forward(arena, x), error, what);
      assertClose(z, layer.forward(x, scattered(random, type, yShape)), error, what);
      assertClose(dx, layer.backwardData(arena, dz, xShape), error, what);
      assertClose(dx, layer.backwardData(dz, scattered(random, type, xShape)), error, what);
      assertClose(dw, layer.backwardWeights(arena, x, dz), error, what);
      assertClose(
          dw, layer.backwardWeights(x, dz, scattered(random, type, w.shape())), error, what);
      assertClose(db, layer.backwardBias(arena, dz), error, what);
      assertClose(db, layer.backwardBias(dz, scattered(random, type, b.shape())), error, what);
    }
  }

  @Test
  void denseLayersAgreeWithEinsumAtEveryRank() {
    for (int trial = 0; trial < 42; trial++) {
      DType type = trial % 2 == 0 ? F32 : F64;
      long[] batch = random.longs(trial % 7, trial < 35 ? 1 : 0, 3).toArray();
      int inputs = random.nextInt(trial < 28 ? 1 : 0, 20);
      int outputs = random.nextInt(trial < 28 ? 1 : 0, 20);
      Tensor w = scattered(random, type, outputs, inputs);
      Tensor b = scattered(random, type, outputs);
      Tensor x = scattered(random, type, Shapes.inserting(batch, batch.length, inputs));
      Tensor dz = scattered(random, type, Shapes.inserting(batch, batch.length, outputs));
      Dense layer = Dense.builder(w).bias(b).build(arena);
      String axes = "abcdef".substring(0, batch.length);
      String what = "trial " + trial;
      double error = errorOf(type);
      Tensor z = Tensors.add(arena, Tensors.einsum(arena, "...i,oi->...o", x, w), b);
      assertClose(z, layer.forward(x, scattered(random, type, dz.shape())), error, what);
      Tensor dx = Tensors.einsum(arena, "...o,oi->...i", dz, w);
      assertClose(dx, layer.backwardData(dz, scattered(random, type, x.shape())), error, what);
      Tensor dw = Tensors.einsum(arena, axes + "o," + axes + "i->oi", dz, x);
      assertClose(dw, layer.backwardWeights(arena, x, dz), error, what);
      assertClose(
          Tensors.einsum(arena, axes + "o->o", dz), layer.backwardBias(arena, dz), error, what);
    }
  }

  @Test
  void poolsAgreeWithPlainLoops() {
    for (int trial = 0; trial < 40; trial++) {
      boolean isMax = trial % 2 == 0;
      DType type = random.nextBoolean() ? F32 : F64;
      ImageFormat format = random.nextBoolean() ? ImageFormat.NHWC : ImageFormat.NCHW;
      Slide rows = Slide.any(random, true);
      Slide columns = Slide.any(random, true);
      int channels = random.nextInt(1, 20);
      Tensor x = scattered(random, type, format.shape(2, channels, rows.extent, columns.extent));
      Tensor y =
          Tensor.allocate(arena, F64, format.shape(2, channels, rows.outputs(), columns.outputs()));
      Samples.fill(y, () -> isMax ? NEGATIVE_INFINITY : 0);
      for (int i = 0; i < 2 * channels; i++) {
        Tensor from = format.toChannelsFirst(x).select(0, i % 2).select(0, i / 2);
        Tensor to = format.toChannelsFirst(y).select(0, i % 2).select(0, i / 2);
        eachTap(
            rows,
            columns,
            (p, q, _, _, h, v) ->
                to.set(
                    new long[] {p, q},
                    isMax
                        ? Math.max(to.get(p, q), from.get(h, v))
                        : to.get(p, q) + from.get(h, v) / (rows.taps * columns.taps)));
      }
      Pool2d pool =
          (isMax ? Pool2d.max(rows.taps, columns.taps) : Pool2d.average(rows.taps, columns.taps))
              .stride(rows.stride, columns.stride)
              .padding(rows.before, rows.after, columns.before, columns.after)
              .format(format);
      Tensor out = scattered(random, type, pool.outputShape(x.shape()));
      assertClose(y, pool.forward(x, out), isMax ? 0 : errorOf(type), "trial " + trial);
    }
  }

  @ParameterizedTest
  @EnumSource
  void gradientsAgreeWithFiniteDifferences(Activation activation) {
    Tensor x = scattered(random, F64, 2, 7, 6, 4);
    Tensor w = scattered(random, F64, 6, 2, 3, 2);
    Tensor b = scattered(random, F64, 6);
    Tensor v = scattered(random, F64, 3, 6);
    Conv2d convolution =
        Conv2d.builder(w)
            .bias(b)
            .activation(activation)
            .groups(2)
            .stride(2, 1)
            .padding(1)
            .build(arena);
    Pool2d max = Pool2d.max(3, 2).stride(1).padding(1, 0);
    Pool2d average = Pool2d.average(2, 3).stride(2).padding(1);
    Dense dense = Dense.builder(v).activation(activation).build(arena);

    Tensor z = Tensor.allocate(arena, F64, convolution.outputShape(x.shape()));
    Tensor y = convolution.forward(x, Tensor.allocate(arena, F64, z.shape()), z);
    Tensor greatest = max.forward(arena, y);
    Tensor mean = average.forward(arena, greatest);
    Tensor slopes = scattered(random, F64, dense.forward(arena, mean).shape());
    Tensor lastZ = Tensor.allocate(arena, F64, slopes.shape());
    dense.forward(mean, Tensor.allocate(arena, F64, slopes.shape()), lastZ);
    Tensor lastDz = activation.backwardFromInput(arena, lastZ, slopes);
    Tensor dMean = dense.backwardData(arena, lastDz);
    Tensor dy = max.backward(arena, y, average.backward(arena, greatest, dMean));
    Tensor dz =
        activation == Activation.GELU
            ? activation.backwardFromInput(z, dy, dy)
            : activation.backward(y, dy, dy);

    DoubleSupplier loss =
        () -> {
          convolution.repack();
          dense.repack();
          Tensor pooled = average.forward(arena, max.forward(arena, convolution.forward(arena, x)));
          Tensor terms = Tensors.multiply(arena, dense.forward(arena, pooled), slopes);
          return Tensors.sum(arena, terms).get();
        };
    assertIsGradient(convolution.backwardData(arena, dz, x.shape()), x, loss);
    assertIsGradient(convolution.backwardWeights(arena, x, dz), w, loss);
    assertIsGradient(convolution.backwardBias(arena, dz), b, loss);
    assertIsGradient(dense.backwardWeights(arena, mean, lastDz), v, loss);
  }

  @ParameterizedTest
  @EnumSource
  void aFusedActivationHasTheBitsOfASeparateOne(Activation activation) {
    for (int outputs : new int[] {3, 64, 80}) {
      Dense.Builder builder = Dense.builder(Samples.random(random, F32, outputs, 1300));
      Tensor x = Samples.random(random, F32, 7, 1300);
      x.set(new long[] {2, 5}, NaN);
      Tensor z = builder.build(arena).forward(arena, x);
      Tensor expected =
          switch (activation) {
            case NONE -> z;
            case RELU -> Tensors.relu(arena, z);
            case GELU -> Tensors.gelu(arena, z);
            case SIGMOID -> Tensors.sigmoid(arena, z);
            case TANH -> Tensors.tanh(arena, z);
          };
      Dense layer = builder.activation(activation).build(arena);
      assertSame(expected, layer.forward(arena, x), "fused");
      Tensor kept = scattered(random, F32, z.shape());
      assertSame(expected, layer.forward(x, scattered(random, F32, z.shape()), kept), "with z");
      assertSame(z, kept, "z");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void slopesAreRightAtTheEnds(DType type) {
    double[] values = {NEGATIVE_INFINITY, -1e30, -5, -1e-40, 0, 1, 1e30, POSITIVE_INFINITY, NaN};
    Tensor z = Tensors.copy(Tensor.of(values), Tensor.allocate(arena, type, values.length));
    Tensor dy = Tensor.scalar(type, 2).broadcastTo(values.length);
    double error = type == F32 ? 1e-6 : 1e-14;
    double[] gelu = {0, 0, -1.4293892003584589e-5, 1, 1, 2.1666309411753726, 2, 2, NaN};
    assertArrayEquals(gelu, elements(Activation.GELU.backwardFromInput(arena, z, dy)), error);
    double[] relu = {0, 0, 0, 0, 0, 2, 2, 2, 2};
    assertArrayEquals(relu, elements(Activation.RELU.backward(arena, z, dy)));
    Tensor endless = Tensor.of(new double[] {NaN, POSITIVE_INFINITY});
    assertArrayEquals(
        new double[2],
        elements(Activation.RELU.backward(arena, Tensor.of(new double[2]), endless)));
  }

  @Test
  void paddingAddsNothingEvenToAnInfiniteWeight() {
    Tensor w = Tensor.of(new double[] {POSITIVE_INFINITY, 1, 1}, 1, 1, 1, 3);
    Conv2d layer = Conv2d.builder(w).padding(0, 1).build(arena);
    Tensor x = Tensor.of(new double[] {1, 2, -3}, 1, 1, 3, 1);
    double[] y = {3, POSITIVE_INFINITY, POSITIVE_INFINITY};
    assertArrayEquals(y, elements(layer.forward(arena, x)));
    double[] dx = {POSITIVE_INFINITY, NEGATIVE_INFINITY, -1};
    assertArrayEquals(dx, elements(layer.backwardData(arena, x, x.shape())));
    Tensor dz = Tensor.of(new double[] {NaN, 1, 1}, x.shape());
    assertArrayEquals(new double[] {3, NaN, NaN}, elements(layer.backwardWeights(arena, x, dz)));
  }

  @Test
  void aMaximumSendsItsGradientToOnePlace() {
    double low = NEGATIVE_INFINITY;
    Tensor x = Tensor.of(new double[] {5, 5, low, low, NaN, 9, NaN, NaN}, 1, 1, 8, 1);
    Pool2d pool = Pool2d.max(1, 2);
    assertArrayEquals(new double[] {5, low, NaN, NaN}, elements(pool.forward(arena, x)));
    Tensor dy = Tensor.of(new float[] {1, 2, 3, 4}, 1, 1, 4, 1);
    assertArrayEquals(new double[] {1, 0, 2, 0, 3, 0, 0, 4}, elements(pool.backward(arena, x, dy)));
  }

  @Test
  void stridesAndPaddingsMayBeHuge() {
    int most = Integer.MAX_VALUE;
    Tensor w = Tensor.of(new double[] {2, 3, 5, 7}, 1, 1, 2, 2);
    Conv2d layer = Conv2d.builder(w).stride(most).dilation(most).padding(most).build(arena);
    Tensor x = Tensor.of(new double[] {10}, 1, 1, 1, 1);
    Tensor y = layer.forward(arena, x);
    assertArrayEquals(new double[] {70, 50, 30, 20}, elements(y));
    assertArrayEquals(new double[] {870}, elements(layer.backwardData(arena, y, x.shape())));
    assertArrayEquals(
        new double[] {200, 300, 500, 700}, elements(layer.backwardWeights(arena, x, y)));
  }

  @Test
  void aLayerKeepsItsPackedWeightsUntilItRepacks() {
    float[] w = {1, 2, 3, 4};
    double[] b = {10, 20};
    Dense layer = Dense.builder(Tensor.of(w, 2, 2)).bias(Tensor.of(b)).build(arena);
    Tensor x = Tensor.of(new double[] {1, 1});
    w[0] = 5;
    b[1] = 30;
    assertSame(Tensor.of(new float[] {13, 27}), layer.forward(arena, x), "as packed");
    assertSame(Tensor.of(new float[] {8, 6}), layer.backwardData(arena, x), "as they are now");
    layer.repack();
    assertSame(Tensor.of(new double[] {17, 37}), layer.forward(x, x), "repacked, and in place");
  }

  @ParameterizedTest
  @EnumSource
  void bitsDoNotDependOnThreads(ImageFormat format) {
    Tensor x = Samples.random(random, F32, format.shape(1, 160, 20, 20));
    for (int groups : new int[] {1, 160}) {
      Tensor w = Samples.random(random, F32, 160, 160 / groups, 3, 3);
      Conv2d layer = Conv2d.builder(w).padding(1).groups(groups).format(format).build(arena);
      List<Supplier<Tensor>> passes =
          List.of(
              () -> layer.forward(arena, x),
              () -> layer.backwardData(arena, x, x.shape()),
              () -> layer.backwardWeights(arena, x, x),
              () -> layer.backwardBias(arena, x));
      for (Supplier<Tensor> pass : passes) {
        Tensor shared = Threads.on(task -> new Thread(task).start(), 5).call(pass);
        assertEquals(-1, Threads.atMost(1).call(pass).segment().mismatch(shared.segment()));
      }
    }
  }

  /** Sums here have at most 200 terms below 1, whose roundings mostly cancel. */
  private static double errorOf(DType type) {
    return 256 * (type == F32 ? Math.ulp(1f) : Math.ulp(1.0));
  }

  private void assertIsGradient(Tensor gradient, Tensor variable, DoubleSupplier loss) {
    double step = 1e-6;
    for (int i = 0; i < 12; i++) {
      long[] index = variable.shape();
      for (int axis = 0; axis < index.length; axis++) {
        index[axis] = random.nextLong(index[axis]);
      }
      double value = variable.get(index);
      variable.set(index, value + step);
      double above = loss.getAsDouble();
      variable.set(index, value - step);
      double below = loss.getAsDouble();
      variable.set(index, value);
      assertEquals((above - below) / (2 * step), gradient.get(index), 1e-7);
    }
  }

  private static void add(Tensor sums, double term, long... index) {
    sums.set(index, sums.get(index) + term);
  }

  private static void eachTap(Slide rows, Slide columns, Tap tap) {
    for (int i = 0; i < rows.outputs() * rows.taps; i++) {
      for (int j = 0; j < columns.outputs() * columns.taps; j++) {
        int row = rows.input(i / rows.taps, i % rows.taps);
        int column = columns.input(j / columns.taps, j % columns.taps);
        if (row >= 0 && column >= 0) {
          tap.visit(i / rows.taps, j / columns.taps, i % rows.taps, j % columns.taps, row, column);
        }
      }
    }
  }
}
