package dev.gatun.cli.problem;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The forward pass of a convolution with a square window, padded by half of it, with no bias. The
 * inputs are the images, and the weights by filter, channel, row and column.
 */
public record Convolution(
    ImageOrder order,
    int batch,
    int height,
    int width,
    int channels,
    int filters,
    int window,
    int stride)
    implements TensorCase {
  private static final Pattern SYNTAX =
      Pattern.compile("(?:(nhwc|nchw):)?(\\d+(?:x\\d+){3}:\\d+:\\d+)(:\\d+)?");

  /** Reads {@code 1x56x56x64:128:3}, perhaps with an order before it and a stride after it. */
  static Convolution parse(String text) {
    Matcher parts = SYNTAX.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "expected conv:[nhwc:|nchw:]BATCHxHEIGHTxWIDTHxCHANNELS:FILTERS:WINDOW[:STRIDE],"
              + " as in conv:1x56x56x64:128:3");
    }
    String stride = parts.group(3) == null ? ":1" : parts.group(3);
    List<Integer> n = TensorCase.parseExtents((parts.group(2) + stride).replace(':', 'x'));
    ImageOrder order =
        parts.group(1) == null
            ? ImageOrder.NHWC
            : ImageOrder.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
    return new Convolution(
        order, n.get(0), n.get(1), n.get(2), n.get(3), n.get(4), n.get(5), n.get(6));
  }

  /** Returns the same layer on other images. */
  public Convolution on(ImageOrder otherOrder, int otherBatch) {
    return new Convolution(
        otherOrder, otherBatch, height, width, channels, filters, window, stride);
  }

  public int padding() {
    return window / 2;
  }

  /** Returns the output's extent for one of the input. */
  public int outputExtent(int extent) {
    return (extent - window % 2) / stride + 1;
  }

  private int depth() {
    return channels * window * window;
  }

  private int outputPixels() {
    return outputExtent(height) * outputExtent(width);
  }

  @Override
  public List<List<Integer>> inputs() {
    return List.of(
        order.extents(batch, height, width, channels), List.of(filters, channels, window, window));
  }

  @Override
  public List<Integer> output() {
    return order.extents(batch, outputExtent(height), outputExtent(width), filters);
  }

  @Override
  public double flops() {
    return 2.0 * TensorCase.size(output()) * depth();
  }

  /** States it as a product, with a row for each pixel of the output. */
  @Override
  public Reference reference(Problem problem) {
    Operand images = problem.tensors().getFirst();
    Operand weights = problem.tensors().getLast();
    int pixels = outputPixels();
    int rows = batch * pixels;
    Entries.Rule output =
        (row, filter) ->
            problem.c().load(order.place(row / pixels, row % pixels, filter, pixels, filters));
    return new ProductCheck(
        Entries.of(rows, filters, output),
        Entries.of(rows, depth(), (row, tap) -> under(images, row / pixels, row % pixels, tap)),
        Entries.of(depth(), filters, (tap, filter) -> weights.load(filter * depth() + tap)),
        null,
        problem.type());
  }

  /** Returns the input that one weight of a filter meets at a pixel of the output. */
  private double under(Operand images, int image, int pixel, int tap) {
    int y = pixel / outputExtent(width) * stride + tap / window % window - padding();
    int x = pixel % outputExtent(width) * stride + tap % window - padding();
    if (y < 0 || y >= height || x < 0 || x >= width) {
      return 0;
    }
    int channel = tap / (window * window);
    return images.load(order.place(image, y * width + x, channel, height * width, channels));
  }

  @Override
  public long referenceBytes() {
    return ProductCheck.bytesFor((long) batch * outputPixels(), filters, depth());
  }

  @Override
  public String toString() {
    return "%s:%sx%sx%sx%s:%s:%s:%s"
        .formatted(order, batch, height, width, channels, filters, window, stride);
  }
}
