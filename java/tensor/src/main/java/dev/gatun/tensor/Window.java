package dev.gatun.tensor;

import dev.gatun.internal.Convolution;

/** How a kernel or a pool slides along the rows or the columns. */
record Window(long taps, int stride, int dilation, int before, int after) {
  static final Window POINT = new Window(1, 1, 1, 0, 0);

  Window {
    checkAtLeast("a window's extent", taps, 1);
    checkAtLeast("stride", stride, 1);
    checkAtLeast("dilation", dilation, 1);
    checkAtLeast("padding", Math.min(before, after), 0);
    if (taps - 1 > Shapes.MAX_ELEMENTS / dilation) {
      throw new IllegalArgumentException(
          taps + " taps with a dilation of " + dilation + " span more than 2^48 elements");
    }
  }

  static void checkAtLeast(String name, long value, long least) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", but is " + value);
    }
  }

  Window withStride(int other) {
    return new Window(taps, other, dilation, before, after);
  }

  Window withDilation(int other) {
    return new Window(taps, stride, other, before, after);
  }

  Window withPadding(int otherBefore, int otherAfter) {
    return new Window(taps, stride, dilation, otherBefore, otherAfter);
  }

  /** The extent of y. */
  long outputs(long inputs, String what) {
    long span = (taps - 1) * dilation + 1;
    long padded = inputs + before + after;
    if (padded < span) {
      throw new IllegalArgumentException(
          ("the window spans " + span + " " + what + ", but the input has " + inputs)
              + (padded > inputs ? ", or " + padded + " with its padding" : ""));
    }
    return (padded - span) / stride + 1;
  }

  void describeTo(Convolution convolution, int axis, long inputs, long outputs) {
    convolution.window(axis, inputs, outputs, taps, stride, dilation, before);
  }
}
