package dev.gatun.internal.generator;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where a sparse operator has entries, and where each entry's value lies in a table. It is part of
 * a key of the cache, so it owns its arrays.
 */
public final class SparsePattern {
  private final int columns;
  private final int[] starts;
  private final int[] indices;
  private final int[] places;

  /** Takes compressed rows whose columns ascend, and for each entry its place in the table. */
  public SparsePattern(int columns, int[] starts, int[] indices, int[] places) {
    this.columns = columns;
    this.starts = starts.clone();
    this.indices = Arrays.copyOf(indices, places.length);
    this.places = places.clone();
  }

  int rows() {
    return starts.length - 1;
  }

  int columns() {
    return columns;
  }

  int entries() {
    return indices.length;
  }

  /** The row's first entry, which is the end of the row before. */
  int start(int row) {
    return starts[row];
  }

  int column(int entry) {
    return indices[entry];
  }

  int place(int entry) {
    return places[entry];
  }

  /** Returns the row's entry in this column, or a negative number. */
  int find(int row, int column) {
    return Arrays.binarySearch(indices, starts[row], starts[row + 1], column);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparsePattern pattern
        && columns == pattern.columns
        && Arrays.equals(starts, pattern.starts)
        && Arrays.equals(indices, pattern.indices)
        && Arrays.equals(places, pattern.places);
  }

  @Override
  public int hashCode() {
    return (Arrays.hashCode(starts) * 31 + Arrays.hashCode(indices)) * 31 + Arrays.hashCode(places);
  }
}
