package dev.gatun.tensor;

import dev.gatun.Blas;
import dev.gatun.DType;
import dev.gatun.Matrix;
import dev.gatun.internal.Convolution;
import dev.gatun.internal.Convolution.Pass;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The weights of a convolution or a dense layer, and its passes, which are the same for both. */
final class Filters {
  /** How a layer's tensors are batches of images. */
  interface Arrangement {
    /** Checks x's shape, and returns y's. */
    long[] outputShape(String name, long[] inputShape);

    /** Whether {@link #asImages} takes this x or y. It takes any that is row-major. */
    boolean canView(Tensor tensor);

    /** Views x or y as NCHW. */
    Tensor asImages(Tensor tensor);
  }

  private static final String PACKED = "the layer's memory";

  private final Tensor weights;
  private final @Nullable Tensor bias;
  private final Activation activation;
  private final int groups;
  private final Window rows;
  private final Window columns;
  private final Arrangement arrangement;
  private final Tensor packed;

  /** The weights have two axes or four, and the groups divide the first. */
  Filters(
      Arena arena,
      Tensor weights,
      @Nullable Tensor bias,
      Activation activation,
      int groups,
      Window rows,
      Window columns,
      Arrangement arrangement) {
    Objects.requireNonNull(arena, "arena");
    if (bias != null) {
      checkShape("bias", bias, weights.extent(0));
    }
    this.weights = weights;
    this.bias = bias;
    this.activation = activation;
    this.groups = groups;
    this.rows = rows;
    this.columns = columns;
    this.arrangement = arrangement;
    packed = Tensor.allocate(arena, type(), packing().bytes() / type().byteSize());
    repack();
  }

  static void checkShape(String name, Tensor tensor, long... shape) {
    if (!Arrays.equals(Objects.requireNonNull(tensor, name).layout().shape, shape)) {
      throw new IllegalArgumentException(
          (name + " must have the shape " + Shapes.describe(shape))
              + (", but has " + Shapes.describe(tensor.layout().shape)));
    }
  }

  Activation activation() {
    return activation;
  }

  void repack() {
    try (Call call = new Call(type())) {
      Tensor plain = withFourAxes(call.input("weights", weights));
      Convolution packing = packing().strides(0, plain.layout().strides);
      MemorySegment addends = MemorySegment.NULL;
      if (bias != null) {
        Tensor converted = call.input("bias", bias);
        packing.strides(1, converted.layout().strides);
        addends = converted.origin();
      }
      Operands.checkInput(PACKED, packed);
      packing.run(plain.origin(), addends, packed.origin(), MemorySegment.NULL);
    }
  }

  /** Also gives the sums before the activation, if there is a place for them. */
  Tensor forward(Tensor x, Destination destination, @Nullable Destination sums) {
    long[] shape = arrangement.outputShape("x", Objects.requireNonNull(x, "x").shape());
    try (Call call = new Call(type())) {
      Operands.checkInput(PACKED, packed);
      Tensor input = imagesOf(call, "x", x);
      Tensor y = call.output(destination, shape);
      Tensor target = sums == null ? y : call.output(sums, shape);
      Tensor written = viewable(call, target);
      Tensor output = arrangement.asImages(written);
      describe(Pass.CONVOLVE, input, output)
          .activation((sums == null ? activation : Activation.NONE).code())
          .strides(0, input.layout().strides)
          .strides(2, output.layout().strides)
          .run(input.origin(), packed.origin(), output.origin(), MemorySegment.NULL);
      deliver(written, target);
      if (sums != null) {
        activation.apply(target, y);
      }
      return call.finish();
    }
  }

  Tensor backwardData(Tensor dz, long[] inputShape, String shapeName, Destination destination) {
    checkShape("dz", dz, arrangement.outputShape(shapeName, inputShape));
    try (Call call = new Call(type())) {
      Tensor input = imagesOf(call, "dz", dz);
      Tensor plain = withFourAxes(call.input("weights", weights));
      Tensor dx = call.output(destination, inputShape);
      Tensor written = viewable(call, dx);
      Tensor output = arrangement.asImages(written);
      if (isProduct(output, input)) {
        Blas.gemm(1, asRows(input), asRows(plain), 0, asRows(output));
      } else {
        run(describe(Pass.CONVOLVE_BACK, output, input), input, plain, output);
      }
      deliver(written, dx);
      return call.finish();
    }
  }

  Tensor backwardWeights(Tensor x, Tensor dz, Destination destination) {
    checkShape("dz", dz, arrangement.outputShape("x", Objects.requireNonNull(x, "x").shape()));
    try (Call call = new Call(type())) {
      Tensor input = imagesOf(call, "x", x);
      Tensor gradient = imagesOf(call, "dz", dz);
      Tensor dw = withFourAxes(call.output(destination, weights.shape()));
      if (isProduct(input, gradient)) {
        Blas.gemm(1, asRows(gradient).transposed(), asRows(input), 0, asRows(dw));
      } else {
        run(describe(Pass.FILTER_GRADIENT, input, gradient), input, gradient, dw);
      }
      return call.finish();
    }
  }

  /** The gradient of the weights of one channel that is 1 everywhere. dz has been checked. */
  Tensor backwardBias(Tensor dz, Destination destination) {
    try (Call call = new Call(type())) {
      Tensor gradient = imagesOf(call, "dz", dz);
      long[] shape = gradient.shape();
      Tensor ones = call.temporary();
      ones.set(new long[0], 1);
      Tensor db = withFourAxes(call.output(destination, shape[1]).expandDims(1));
      Convolution pass =
          new Convolution(Pass.FILTER_GRADIENT, type().byteSize()).counts(shape[0], 1, 1, shape[1]);
      Window.POINT.describeTo(pass, 0, shape[2], shape[2]);
      Window.POINT.describeTo(pass, 1, shape[3], shape[3]);
      run(pass, ones.broadcastTo(shape[0], 1, shape[2], shape[3]), gradient, db);
      return call.finish();
    }
  }

  private DType type() {
    return weights.type();
  }

  /** With nothing packed and nothing to fuse, a plain product is best left to GEMM's choices. */
  private boolean isProduct(Tensor x, Tensor y) {
    return groups == 1
        && rows.equals(Window.POINT)
        && columns.equals(Window.POINT)
        && hasEvenPixels(x)
        && hasEvenPixels(y);
  }

  private static boolean hasEvenPixels(Tensor images) {
    return images.extent(2) * images.extent(3) == 1 || images.permute(0, 2, 3, 1).isContiguous();
  }

  /** A row for each pixel. */
  private static Matrix asRows(Tensor images) {
    long pixels = images.extent(0) * images.extent(2) * images.extent(3);
    return images.permute(0, 2, 3, 1).reshape(pixels, images.extent(1)).asMatrix();
  }

  private Convolution packing() {
    return describe(Pass.PACK_FILTERS, new long[4], new long[4]);
  }

  private Convolution describe(Pass pass, Tensor x, Tensor y) {
    return describe(pass, x.layout().shape, y.layout().shape);
  }

  private Convolution describe(Pass pass, long[] x, long[] y) {
    Convolution convolution =
        new Convolution(pass, type().byteSize())
            .counts(x[0], groups, weights.extent(1), weights.extent(0) / groups);
    rows.describeTo(convolution, 0, x[2], y[2]);
    columns.describeTo(convolution, 1, x[3], y[3]);
    return convolution;
  }

  private static void run(Convolution pass, Tensor a, Tensor b, Tensor c) {
    pass.strides(0, a.layout().strides)
        .strides(1, b.layout().strides)
        .strides(2, c.layout().strides)
        .run(a.origin(), b.origin(), c.origin(), MemorySegment.NULL);
  }

  private Tensor imagesOf(Call call, String name, Tensor tensor) {
    Tensor input = call.input(name, tensor);
    Tensor read = viewable(call, input);
    deliver(input, read);
    return arrangement.asImages(read);
  }

  private Tensor viewable(Call call, Tensor tensor) {
    return arrangement.canView(tensor) ? tensor : call.temporary(tensor.shape());
  }

  @SuppressWarnings("ReferenceEquality") // the very same view is meant
  private static void deliver(Tensor source, Tensor target) {
    if (source != target) {
      Copies.copy(source, target);
    }
  }

  private static Tensor withFourAxes(Tensor weights) {
    return weights.rank() == 4 ? weights : weights.expandDims(2).expandDims(3);
  }
}
