package dev.gatun;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.testing.Matrices.assertAll;
import static dev.gatun.testing.Matrices.elements;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.over;
import static dev.gatun.testing.Matrices.zeros;
import static dev.gatun.testing.Refusals.assertIllegal;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.gatun.testing.MappedFile;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Storage;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Views of each kind of memory that users have. */
class ViewMemoryTest {
  private static final ByteOrder WRONG_ORDER =
      ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN
          ? ByteOrder.LITTLE_ENDIAN
          : ByteOrder.BIG_ENDIAN;

  @ParameterizedTest
  @EnumSource
  void elementsLieInNativeOrderAndEndWithTheMemory(Storage storage) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment doubles = storage.allocate(arena, F64, 6);
      Matrix.columnMajor(doubles, F64, 2, 3).set(0, 2, 0.1);
      assertEquals(0.1, doubles.getAtIndex(JAVA_DOUBLE_UNALIGNED, 4));
      MemorySegment floats = storage.allocate(arena, F32, 6);
      floats.setAtIndex(JAVA_FLOAT_UNALIGNED, 2, 0.1f);
      assertEquals(0.1f, Matrix.rowMajor(floats, F32, 2, 3).get(0, 2));
      assertIllegal(() -> Matrix.rowMajor(doubles.asSlice(0, 47), F64, 2, 3), "has 5 elements");
      assertIllegal(() -> Matrix.rowMajor(floats.asSlice(1), F32, 2, 3), "has 5 elements");
    }
  }

  @Test
  void aDoubleBufferIsViewedFromItsPositionToItsLimit() {
    for (DoubleBuffer buffer :
        List.of(
            DoubleBuffer.allocate(8),
            DoubleBuffer.wrap(new double[11], 3, 8).slice(),
            atOddOffset(ByteBuffer.allocate(65)).asDoubleBuffer(),
            atOddOffset(ByteBuffer.allocateDirect(65)).asDoubleBuffer())) {
      buffer.put(new double[] {0, 1, 2, 3, 4, 5, 6, 7}).position(2).limit(6);
      for (DoubleBuffer view : List.of(buffer, buffer.asReadOnlyBuffer())) {
        checkTwoToFive(
            Matrix.rowMajor(view, 2, 2), Matrix.columnMajor(view, 2, 2), Vector.of(view));
        assertIllegal(() -> Matrix.rowMajor(view, 5, 1), "has 4 elements");
      }
      Vector.of(buffer).set(1, -1);
      assertEquals(-1, buffer.get(3));
      assertEquals(2, buffer.position());
    }
  }

  @Test
  void aFloatBufferIsViewedFromItsPositionToItsLimit() {
    for (FloatBuffer buffer :
        List.of(
            FloatBuffer.allocate(8),
            FloatBuffer.wrap(new float[11], 3, 8).slice(),
            atOddOffset(ByteBuffer.allocate(33)).asFloatBuffer(),
            atOddOffset(ByteBuffer.allocateDirect(33)).asFloatBuffer())) {
      buffer.put(new float[] {0, 1, 2, 3, 4, 5, 6, 7}).position(2).limit(6);
      for (FloatBuffer view : List.of(buffer, buffer.asReadOnlyBuffer())) {
        checkTwoToFive(
            Matrix.rowMajor(view, 2, 2), Matrix.columnMajor(view, 2, 2), Vector.of(view));
        assertIllegal(() -> Matrix.rowMajor(view, 5, 1), "has 4 elements");
      }
      Vector.of(buffer).set(1, -1);
      assertEquals(-1, buffer.get(3));
      assertEquals(2, buffer.position());
    }
  }

  @Test
  void aBufferInTheWrongOrderIsRefusedWithTheFix() {
    for (ByteBuffer bytes : List.of(ByteBuffer.allocate(8), ByteBuffer.allocateDirect(8))) {
      DoubleBuffer doubles = bytes.order(WRONG_ORDER).asDoubleBuffer();
      FloatBuffer floats = bytes.asFloatBuffer();
      for (Executable view :
          List.<Executable>of(
              () -> Matrix.rowMajor(doubles, 1, 1),
              () -> Matrix.columnMajor(doubles, 1, 1),
              () -> Vector.of(doubles),
              () -> Matrix.rowMajor(floats, 1, 1),
              () -> Matrix.columnMajor(floats, 1, 1),
              () -> Vector.of(floats))) {
        assertIllegal(view, "data is a " + WRONG_ORDER, "order(ByteOrder.nativeOrder())");
      }
    }
  }

  @Test
  void anArrayOfTheOtherTypeIsRefused() {
    assertIllegal(
        () -> Matrix.rowMajor(MemorySegment.ofArray(new double[4]), F32, 2, 2), "F32", "double[]");
    assertIllegal(
        () -> Matrix.rowMajor(MemorySegment.ofArray(new float[8]), F64, 2, 2), "F64", "float[]");
  }

  @Test
  void anAllocatedMatrixIsRowMajorZerosThatLiveWithTheArena() {
    Matrix matrix;
    try (Arena arena = Arena.ofConfined()) {
      matrix = Matrix.allocate(arena, F32, 3, 5);
      assertEquals("Matrix[3x5 F32, offset 0, strides (5, 1)]", matrix.toString());
      assertEquals(60, matrix.segment().byteSize());
      assertAll(0, matrix);
    }
    assertThrows(IllegalStateException.class, () -> matrix.get(0, 0));
    assertThrows(IllegalStateException.class, () -> matrix.transposed().set(0, 0, 1));
  }

  // The mapping's pages are protected, so a write that got through would be a crash.
  @Test
  @OwnJvm
  void aProductReachesAFileAndAReadOnlyMappingOfItIsOnlyAnInput() throws IOException {
    try (FileChannel file = MappedFile.open();
        Arena arena = Arena.ofConfined()) {
      Matrix ones = filled(F64, 2, 2, 1);
      MemorySegment writable = file.map(FileChannel.MapMode.READ_WRITE, 0, 32, arena);
      Blas.gemm(1, ones, ones, 0, Matrix.rowMajor(writable, F64, 2, 2));
      Matrix stored = over(file.map(FileChannel.MapMode.READ_ONLY, 0, 32, arena), ones);
      Blas.gemm(1, stored, stored, 0, ones);
      assertAll(8, ones);
      assertIllegal(() -> Blas.gemm(1, ones, ones, 0, stored), "c ", "read-only");
      assertIllegal(() -> stored.set(0, 0, 1), "2x2", "read-only");
      assertIllegal(() -> stored.row(0).set(0, 1), "read-only");
    }
  }

  private static ByteBuffer atOddOffset(ByteBuffer bytes) {
    return bytes.position(1).order(ByteOrder.nativeOrder());
  }

  private static void checkTwoToFive(Matrix byRows, Matrix byColumns, Vector vector) {
    assertArrayEquals(new double[] {2, 3, 4, 5}, elements(vector.asRow()));
    assertArrayEquals(new double[] {2, 3, 4, 5}, elements(byRows));
    Matrix product = zeros(byRows.type(), 2, 2);
    Blas.gemm(1, byRows, byColumns, 0, product);
    assertArrayEquals(new double[] {13, 23, 23, 41}, elements(product));
  }
}
