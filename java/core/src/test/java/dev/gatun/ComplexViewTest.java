package dev.gatun;

import static dev.gatun.DType.COMPLEX_F32;
import static dev.gatun.DType.COMPLEX_F64;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertRefused;
import static dev.gatun.testing.Refusals.assertSays;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Views of complex elements, and their conjugates. */
class ComplexViewTest {
  private final double[] data = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
  private final Matrix matrix = Matrix.complexRowMajor(data, 2, 3);

  @Test
  void theNewTypesFollowTheOld() {
    assertEquals(List.of(DType.F32, DType.F64, COMPLEX_F32, COMPLEX_F64), List.of(DType.values()));
    assertEquals(8, COMPLEX_F32.byteSize());
    assertEquals(16, COMPLEX_F64.byteSize());
  }

  @Test
  void partsAreInterleaved() {
    float[] floats = {1, 2, 3, 4, 5, 6, 7, 8};
    assertEquals(new Complex(3, 4), matrix.getComplex(0, 1));
    assertEquals(new Complex(5, 6), Matrix.complexColumnMajor(data, 2, 3).getComplex(0, 1));
    assertEquals(new Complex(3, 4), Matrix.complexRowMajor(floats, 2, 2).getComplex(0, 1));
    assertEquals(new Complex(5, 6), Matrix.complexColumnMajor(floats, 2, 2).getComplex(0, 1));
    assertEquals(new Complex(11, 12), Vector.ofComplex(data).getComplex(5));
    Vector vector = Vector.ofComplex(floats);
    vector.setComplex(0, new Complex(-1, -2));
    vector.set(3, 9);
    assertArrayEquals(new float[] {-1, -2, 3, 4, 5, 6, 9, 0}, floats);
  }

  @Test
  void noPartIsDroppedSilently() {
    assertRefused(UnsupportedOperationException.class, () -> matrix.get(0, 0), "getComplex");
    assertRefused(UnsupportedOperationException.class, () -> matrix.row(0).get(0), "getComplex");
    Vector real = Vector.of(data);
    assertIllegal(() -> real.setComplex(0, new Complex(5, 1)), "value has the imaginary part 1.0");
    assertNullRefused("value", () -> real.setComplex(0, null));
    assertEquals(new Complex(1, 0), real.getComplex(0));
  }

  @Test
  void boundsCountWholeElements() {
    assertIllegal(() -> Matrix.complexRowMajor(new double[11], 2, 3), "needs 6 elements", "has 5");
    assertIllegal(() -> Vector.ofComplex(new float[3]), "data must hold pairs", "is 3");
    MemorySegment doubles = MemorySegment.ofArray(data);
    assertIllegal(() -> Matrix.rowMajor(doubles, COMPLEX_F32, 1, 1), "COMPLEX_F32", "double[]");
  }

  @Test
  void aConjugateIsAView() {
    Matrix adjoint = matrix.adjoint();
    assertEquals(new Complex(3, -4), adjoint.getComplex(1, 0));
    assertEquals(new Complex(11, -12), adjoint.slice(1, 1, 2, 1).column(0).getComplex(1));
    assertEquals(new Complex(9, -10), matrix.conjugated().row(1).asRow().getComplex(0, 1));
    adjoint.setComplex(2, 0, new Complex(20, 21));
    assertEquals(new Complex(20, -21), matrix.getComplex(0, 2));
    assertTrue(adjoint.isConjugated());
    assertSays(adjoint.toString(), "3x2 COMPLEX_F64", "conjugated");
    assertFalse(adjoint.conjugated().isConjugated());
    assertFalse(Matrix.rowMajor(data, 2, 2).conjugated().isConjugated());
  }
}
