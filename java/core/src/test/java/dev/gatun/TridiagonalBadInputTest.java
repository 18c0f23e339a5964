package dev.gatun;

import static dev.gatun.testing.Matrices.assertAll;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.readOnly;
import static dev.gatun.testing.Matrices.zeros;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertRefused;
import static java.nio.channels.FileChannel.MapMode.READ_WRITE;

import dev.gatun.testing.MappedFile;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.Executable;

/** A refused solve names the operand at fault, and writes nothing. */
class TridiagonalBadInputTest {
  private static final List<String> NAMES = List.of("lower", "diagonal", "upper", "rightHandSides");
  private static final int SIDES = 3;

  private final Matrix ones = filled(DType.F64, 4, 3, 1);
  private final Matrix fours = filled(DType.F64, 4, 3, 4);
  private final Matrix sides = filled(DType.F64, 4, 3, 7);

  @AfterEach
  void nothingWasWritten() {
    assertAll(7, sides);
  }

  @Test
  void nullsAndClosedArenas() {
    Matrix closed;
    try (Arena arena = Arena.ofConfined()) {
      closed = Matrix.allocate(arena, DType.F64, 4, 3);
    }
    for (int place = 0; place <= SIDES; place++) {
      String name = NAMES.get(place);
      assertNullRefused(name, with(place, null));
      assertRefused(IllegalStateException.class, with(place, closed), name + " belongs to");
    }
  }

  @Test
  void shapes() {
    assertIllegal(with(1, zeros(DType.F64, 3, 3)), "diagonal must be 4x3, but is 3x3");
    for (int place : new int[] {0, 2}) {
      String demand = "rightHandSides is 4x3, so " + NAMES.get(place) + " must be 3x3 or 4x3";
      assertIllegal(with(place, zeros(DType.F64, 2, 3)), demand, "but is 2x3");
      assertIllegal(with(place, zeros(DType.F64, 5, 3)), demand, "but is 5x3");
      assertIllegal(with(place, zeros(DType.F64, 3, 2)), demand, "but is 3x2");
    }
  }

  @Test
  void typesAndOverlaps() {
    for (int place = 0; place < SIDES; place++) {
      String name = NAMES.get(place);
      assertIllegal(with(place, zeros(DType.F32, 4, 3)), name + " is F32");
      assertIllegal(with(place, sides), "rightHandSides overlaps " + name);
    }
    Matrix complex = zeros(DType.COMPLEX_F64, 4, 3);
    assertIllegal(
        () -> Tridiagonal.solve(complex, complex, complex, zeros(DType.COMPLEX_F64, 4, 3)),
        "must be F32 or F64");
  }

  @Test
  void sidesThatCannotBeWritten() {
    assertIllegal(with(SIDES, readOnly(sides)), "is read-only");
    assertIllegal(
        with(SIDES, Matrix.strided(sides.segment(), DType.F64, 0, 4, 3, 1, 0)), "share a place");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a mapped file cannot shrink")
  void aFileThatWasCutShort() throws IOException {
    long stride = 1 << 14;
    try (FileChannel file = MappedFile.open();
        Arena arena = Arena.ofConfined()) {
      MemorySegment memory = file.map(READ_WRITE, 0, 3 * stride * Double.BYTES, arena);
      Matrix cut = Matrix.strided(memory, DType.F64, 0, 4, 3, 1, stride);
      file.truncate(stride * Double.BYTES);
      for (int place = 0; place <= SIDES; place++) {
        assertRefused(
            IllegalStateException.class, with(place, cut), NAMES.get(place) + " maps a file");
      }
    }
  }

  private Executable with(int place, Matrix operand) {
    Matrix[] operands = {ones, fours, ones, sides};
    operands[place] = operand;
    return () -> Tridiagonal.solve(operands[0], operands[1], operands[2], operands[3]);
  }
}
