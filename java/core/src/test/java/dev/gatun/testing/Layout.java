package dev.gatun.testing;

import dev.gatun.DType;
import dev.gatun.Matrix;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.random.RandomGenerator;

/** The ways in which a matrix can lie in its memory. */
public enum Layout {
  ROW_MAJOR,
  COLUMN_MAJOR,
  PADDED_ROWS,
  PADDED_COLUMNS,
  ROWS_BOTTOM_UP,
  COLUMNS_RIGHT_TO_LEFT,
  /** Neither stride is 1, and either may be negative. */
  SCATTERED,
  /** Strides from -2 to 2, zero among them. Elements share places, so this is for inputs. */
  REPEATING;

  public static final List<Layout> OF_OUTPUTS = List.of(values()).subList(0, REPEATING.ordinal());

  // Wider than any vector, so that a store past either end lands in memory that is checked.
  private static final int MARGIN = 64;

  /** Makes a view in new memory in which every bit is set, so that each element is a NaN. */
  public Matrix place(
      Storage storage, Arena arena, DType type, long rows, long columns, RandomGenerator random) {
    long[] strides = strides(rows, columns, random);
    long down = Math.max(rows - 1, 0) * strides[0];
    long across = Math.max(columns - 1, 0) * strides[1];
    long before = MARGIN + random.nextInt(16);
    MemorySegment memory =
        storage.allocate(arena, type, before + Math.abs(down) + Math.abs(across) + 1 + MARGIN);
    long offset = before - Math.min(down, 0) - Math.min(across, 0);
    return Matrix.strided(
        memory.fill((byte) -1), type, offset, rows, columns, strides[0], strides[1]);
  }

  long[] strides(long rows, long columns, RandomGenerator random) {
    long gap = random.nextInt(1, 8);
    long down = random.nextBoolean() ? 2 : -2;
    long across = random.nextBoolean() ? 2 : -2;
    return switch (this) {
      case ROW_MAJOR -> new long[] {columns, 1};
      case COLUMN_MAJOR -> new long[] {1, rows};
      case PADDED_ROWS -> new long[] {columns + gap, 1};
      case PADDED_COLUMNS -> new long[] {1, rows + gap};
      case ROWS_BOTTOM_UP -> new long[] {-columns, 1};
      case COLUMNS_RIGHT_TO_LEFT -> new long[] {1, -rows};
      case SCATTERED ->
          random.nextBoolean()
              ? new long[] {down * (columns + 1), across}
              : new long[] {down, across * (rows + 1)};
      case REPEATING -> new long[] {random.nextInt(-2, 3), random.nextInt(-2, 3)};
    };
  }
}
