package dev.gatun.cli.problem;

import java.util.List;
import java.util.Locale;

/** The order of the axes of a convolution's input and output. */
public enum ImageOrder {
  NHWC,
  NCHW;

  List<Integer> extents(int batch, int height, int width, int channels) {
    return this == NHWC
        ? List.of(batch, height, width, channels)
        : List.of(batch, channels, height, width);
  }

  /** Returns the place of a channel of one of an image's pixels, which are counted row by row. */
  int place(int image, int pixel, int channel, int pixels, int channels) {
    return this == NHWC
        ? (image * pixels + pixel) * channels + channel
        : (image * channels + channel) * pixels + pixel;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
