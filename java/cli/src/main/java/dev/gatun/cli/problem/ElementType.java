package dev.gatun.cli.problem;

import java.util.Locale;

/** The element types that every contestant has. */
public enum ElementType {
  F64(Double.BYTES, 0x1p-53),
  F32(Float.BYTES, 0x1p-24);

  private final int bytes;
  private final double unitRoundoff;

  ElementType(int bytes, double unitRoundoff) {
    this.bytes = bytes;
    this.unitRoundoff = unitRoundoff;
  }

  public int bytes() {
    return bytes;
  }

  double unitRoundoff() {
    return unitRoundoff;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
