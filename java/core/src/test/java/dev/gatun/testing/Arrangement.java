package dev.gatun.testing;

import dev.gatun.Batch;
import dev.gatun.DType;
import dev.gatun.Matrix;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;

/** The ways in which a batch's entries can lie in memory. */
public enum Arrangement {
  BACK_TO_BACK,
  WITH_GAPS,
  BACKWARDS,
  INTERLEAVED,
  SHUFFLED,
  /** Each in a slice of its own. */
  SEPARATE,
  /** Every entry is the same matrix, so this is for inputs. */
  SHARED;

  public static final List<Arrangement> OF_OUTPUTS = List.of(values()).subList(0, SHARED.ordinal());

  /** The shape and the type of a batch. */
  public record Extents(DType type, int count, int rows, int columns) {}

  /** A batch and all its memory, of which it has the first and the last element. */
  public record Placed(Batch batch, MemorySegment memory) {}

  /** Makes a batch in memory in which every bit is set, so that each element is a NaN. */
  public Placed place(Room room, Extents extents, Layout layout, RandomGenerator random) {
    int count = extents.count();
    long[] strides = layout.strides(extents.rows(), extents.columns(), random);
    long scale = this == INTERLEAVED ? Math.max(count, 1) : 1;
    long down = Math.max(extents.rows() - 1, 0) * strides[0] * scale;
    long across = Math.max(extents.columns() - 1, 0) * strides[1] * scale;
    long span = Math.abs(down) + Math.abs(across) + 1;
    long step =
        switch (this) {
          case INTERLEAVED -> 1;
          case SHARED -> 0;
          case WITH_GAPS -> span + random.nextInt(1, 40);
          default -> span;
        };
    long reach = Math.max(count - 1, 0) * step;
    MemorySegment memory = room.allocate(extents.type(), reach + span).fill((byte) -1);
    Matrix first =
        Matrix.strided(
            memory,
            extents.type(),
            (this == BACKWARDS ? reach : 0) - Math.min(down, 0) - Math.min(across, 0),
            extents.rows(),
            extents.columns(),
            strides[0] * scale,
            strides[1] * scale);
    List<Long> places = new ArrayList<>(LongStream.range(0, count).boxed().toList());
    Collections.shuffle(places, random);
    int size = extents.type().byteSize();
    Batch batch =
        switch (this) {
          case SHUFFLED -> Batch.at(first, places.stream().mapToLong(i -> i * step).toArray());
          case SEPARATE ->
              Batch.of(
                  places.stream()
                      .map(i -> Matrices.over(memory.asSlice(i * step * size, span * size), first))
                      .toList());
          default -> Batch.strided(first, count, this == BACKWARDS ? -step : step);
        };
    return new Placed(batch, memory);
  }
}
