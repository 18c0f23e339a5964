package dev.gatun.tensor;

import dev.gatun.internal.Convolution;
import dev.gatun.internal.Convolution.Pass;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * The maximum or the average of each window of each channel, as PyTorch defines them by default. It
 * is immutable. Types, outputs and errors are as in {@link Tensors}.
 */
public final class Pool2d {
  private final boolean isMax;
  private final Window rows;
  private final Window columns;
  private final ImageFormat format;

  private Pool2d(boolean isMax, Window rows, Window columns, ImageFormat format) {
    this.isMax = isMax;
    this.rows = checked(rows);
    this.columns = checked(columns);
    this.format = format;
  }

  /**
   * Takes the greatest element, or NaN if there is one, and never the padding. The gradient goes to
   * the first such element in row-major order, or to the last NaN.
   */
  public static Pool2d max(int height, int width) {
    return of(true, height, width);
  }

  /** Takes the sum, and divides it by the whole window's size even where that covers padding. */
  public static Pool2d average(int height, int width) {
    return of(false, height, width);
  }

  /** Returns the pool with this step from one window to the next, which is otherwise its size. */
  public Pool2d stride(int both) {
    return stride(both, both);
  }

  /** Returns the pool with these steps from one window to the next. */
  public Pool2d stride(int down, int across) {
    return new Pool2d(isMax, rows.withStride(down), columns.withStride(across), format);
  }

  /** Returns the pool with this padding on every side, which must be less than the window. */
  public Pool2d padding(int all) {
    return padding(all, all);
  }

  /** Returns the pool with this padding above and below, and to the left and right. */
  public Pool2d padding(int vertical, int horizontal) {
    return padding(vertical, vertical, horizontal, horizontal);
  }

  /** Returns the pool with this padding on each side. */
  public Pool2d padding(int top, int bottom, int left, int right) {
    return new Pool2d(
        isMax, rows.withPadding(top, bottom), columns.withPadding(left, right), format);
  }

  /** Returns the pool for this order of the axes of x and y, which is otherwise NHWC. */
  public Pool2d format(ImageFormat other) {
    return new Pool2d(isMax, rows, columns, Objects.requireNonNull(other, "format"));
  }

  /** Returns the shape of y for a shape of x. */
  public long[] outputShape(long... inputShape) {
    return outputShape("inputShape", inputShape);
  }

  private long[] outputShape(String name, long[] inputShape) {
    long[] x = format.toChannelsFirst(name, inputShape);
    if (x[2] == 0 || x[3] == 0) {
      throw new IllegalArgumentException(
          (name + " must have a row and a column to pool, but as " + format)
              + (" has the shape " + Shapes.describe(inputShape)));
    }
    return format.shape(x[0], x[1], rows.outputs(x[2], "rows"), columns.outputs(x[3], "columns"));
  }

  /** Returns y. */
  public Tensor forward(Arena arena, Tensor x) {
    return forward(x, Destination.in(arena));
  }

  /** Writes y to {@code out}. */
  public Tensor forward(Tensor x, Tensor out) {
    return forward(x, Destination.into(out));
  }

  private Tensor forward(Tensor x, Destination destination) {
    long[] shape = outputShape("x", Objects.requireNonNull(x, "x").shape());
    try (Call call = new Call(x.type())) {
      Tensor input = format.toChannelsFirst(call.input("x", x));
      Tensor y = format.toChannelsFirst(call.output(destination, shape));
      describe(isMax ? Pass.MAX_POOL : Pass.AVERAGE_POOL, input, y)
          .strides(0, input.layout().strides)
          .strides(2, y.layout().strides)
          .run(input.origin(), MemorySegment.NULL, y.origin(), MemorySegment.NULL);
      return call.finish();
    }
  }

  /** Returns x's gradient, from y's. An average needs only x's shape and type. */
  public Tensor backward(Arena arena, Tensor x, Tensor dy) {
    return backward(x, dy, Destination.in(arena));
  }

  /** Writes x's gradient to {@code out}. */
  public Tensor backward(Tensor x, Tensor dy, Tensor out) {
    return backward(x, dy, Destination.into(out));
  }

  private Tensor backward(Tensor x, Tensor dy, Destination destination) {
    Filters.checkShape("dy", dy, outputShape("x", Objects.requireNonNull(x, "x").shape()));
    try (Call call = new Call(Call.typeOf(x, dy))) {
      Tensor gradient = format.toChannelsFirst(call.input("dy", dy));
      Tensor first = isMax ? format.toChannelsFirst(call.input("x", x)) : gradient;
      Tensor dx = format.toChannelsFirst(call.output(destination, x.shape()));
      Convolution pass =
          describe(isMax ? Pass.MAX_POOL_BACK : Pass.AVERAGE_POOL_BACK, dx, gradient)
              .strides(0, first.layout().strides)
              .strides(1, gradient.layout().strides)
              .strides(2, dx.layout().strides);
      MemorySegment scratch =
          isMax
              ? call.temporary(pass.bytes() / call.type().byteSize()).origin()
              : MemorySegment.NULL;
      pass.run(first.origin(), gradient.origin(), dx.origin(), scratch);
      return call.finish();
    }
  }

  private Convolution describe(Pass pass, Tensor x, Tensor y) {
    Convolution convolution =
        new Convolution(pass, x.type().byteSize()).counts(x.extent(0), x.extent(1), 1, 1);
    rows.describeTo(convolution, 0, x.extent(2), y.extent(2));
    columns.describeTo(convolution, 1, x.extent(3), y.extent(3));
    return convolution;
  }

  private static Pool2d of(boolean isMax, int height, int width) {
    Window rows = new Window(height, height, 1, 0, 0);
    Window columns = new Window(width, width, 1, 0, 0);
    if ((long) height * width > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "a window of " + height + " by " + width + " has more than 2^31 - 1 elements");
    }
    return new Pool2d(isMax, rows, columns, ImageFormat.NHWC);
  }

  private static Window checked(Window window) {
    int padding = Math.max(window.before(), window.after());
    if (padding >= window.taps()) {
      throw new IllegalArgumentException(
          "padding of " + padding + " would leave a window of " + window.taps() + " empty");
    }
    return window;
  }
}
