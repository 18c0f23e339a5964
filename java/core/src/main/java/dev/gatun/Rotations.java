package dev.gatun;

import dev.gatun.internal.CriticalCalls;
import java.util.Objects;

/** Constructs Givens rotations. */
final class Rotations {
  private Rotations() {}

  static Rotation real(DType type, double a, double b) {
    checkReal(type);
    double[] values = {a, 0, b, 0, 0, 0, 0};
    CriticalCalls.rotg(type.nativeCode(), values);
    return new Rotation(values[4], values[5], values[0], values[2]);
  }

  static ComplexRotation complex(DType type, Complex a, Complex b) {
    Objects.requireNonNull(a, "a");
    Objects.requireNonNull(b, "b");
    if (!Objects.requireNonNull(type, "type").isComplex()) {
      Rotation rotation = real(type, realPart("a", a, type), realPart("b", b, type));
      return new ComplexRotation(
          rotation.c(), new Complex(rotation.s(), 0), new Complex(rotation.r(), 0));
    }
    double[] values = {a.real(), a.imaginary(), b.real(), b.imaginary(), 0, 0, 0};
    CriticalCalls.rotg(type.nativeCode(), values);
    return new ComplexRotation(
        values[4], new Complex(values[5], values[6]), new Complex(values[0], values[1]));
  }

  static ModifiedRotation modified(DType type, double d1, double d2, double x1, double y1) {
    checkReal(type);
    double[] values = {d1, d2, x1, y1, 0, 0, 0, 0, 0};
    CriticalCalls.rotmg(type.nativeCode(), values);
    // The flag says which elements of H are implied. H follows it, column by column.
    double[] h =
        switch ((int) values[4]) {
          case -2 -> new double[] {1, 0, 0, 1};
          case 0 -> new double[] {1, values[6], values[7], 1};
          case 1 -> new double[] {values[5], -1, 1, values[8]};
          default -> new double[] {values[5], values[6], values[7], values[8]};
        };
    return new ModifiedRotation(h[0], h[2], h[1], h[3], values[0], values[1], values[2]);
  }

  private static void checkReal(DType type) {
    if (Objects.requireNonNull(type, "type").isComplex()) {
      throw new IllegalArgumentException("type must be real for real arguments, but is " + type);
    }
  }

  private static double realPart(String name, Complex value, DType type) {
    if (value.imaginary() != 0) {
      throw Operands.notReal(name, value.imaginary(), type);
    }
    return value.real();
  }
}
