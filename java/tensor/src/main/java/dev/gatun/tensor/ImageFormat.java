package dev.gatun.tensor;

import java.util.Objects;

/** The order of the axes of a batch of images. Their strides may be anything. */
public enum ImageFormat {
  /** Image, row, column, channel: the faster, where the tensors are row-major. */
  NHWC,
  /** Image, channel, row, column. */
  NCHW;

  /** Views images in this format as NCHW. */
  Tensor toChannelsFirst(Tensor images) {
    return this == NCHW ? images : images.permute(0, 3, 1, 2);
  }

  /** Checks the rank, and returns the shape in NCHW's order. */
  long[] toChannelsFirst(String name, long[] shape) {
    if (Objects.requireNonNull(shape, name).length != 4) {
      throw new IllegalArgumentException(
          name
              + " must have the 4 axes of "
              + this
              + ", but has the shape "
              + Shapes.describe(shape));
    }
    long[] own = Shapes.checked(shape);
    return this == NCHW ? own : new long[] {own[0], own[3], own[1], own[2]};
  }

  long[] shape(long images, long channels, long rows, long columns) {
    return Shapes.checked(
        this == NCHW
            ? new long[] {images, channels, rows, columns}
            : new long[] {images, rows, columns, channels});
  }
}
