package dev.gatun.testing;

import java.util.List;

/** The extents of a product: a is m by k, and b is k by n. */
public record Shape(int m, int n, int k) {
  /** One call and no job. */
  public static final Shape SMALL = new Shape(13, 7, 9);

  /** Enough work for several threads. */
  public static final Shape LARGE = new Shape(301, 283, 410);

  /** One of each kind that is planned differently: tiny, small, mid, square, tall, flat, deep. */
  public static final List<Shape> OF_EVERY_KIND =
      List.of(
          new Shape(1, 1, 1),
          SMALL,
          new Shape(67, 71, 65),
          LARGE,
          new Shape(9001, 5, 43),
          new Shape(3, 9001, 47),
          new Shape(11, 13, 20_011),
          new Shape(1201, 1, 1103));
}
