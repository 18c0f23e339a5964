package dev.gatun.internal;

/**
 * The forms of gatun.h. They are repeated here so that a view can be made with no native access,
 * and a test holds the two together.
 */
public final class Form {
  public static final int GENERAL = 0;
  public static final int LOWER = 1;
  public static final int UPPER = 2;
  public static final int SYMMETRIC = 4;
  public static final int HERMITIAN = 8;
  public static final int UNIT = 16;
  public static final int CONJUGATE = 32;
  public static final int BAND = 64;
  public static final int PACKED_COLUMNS = 128;
  public static final int PACKED_ROWS = 256;

  public static final int ANY_TRIANGLE = LOWER | UPPER;
  public static final int ANY_PACKED = PACKED_COLUMNS | PACKED_ROWS;

  private Form() {}

  public static int transposed(int form) {
    return exchanged(exchanged(form, ANY_TRIANGLE), ANY_PACKED);
  }

  private static int exchanged(int form, int pair) {
    return (form & pair) == 0 ? form : form ^ pair;
  }
}
