package dev.gatun;

import java.util.List;
import java.util.Objects;

/**
 * A sequence of matrices of one shape and type, for {@link Blas#gemmBatch} and {@link
 * Blas#gemmBatchReduce}.
 *
 * <p>Like a {@link Matrix}, a batch is an immutable view that copies no element, and its bounds are
 * checked when it is made. It remembers what later checks find, so keep one that is used again.
 * Entries may repeat or overlap, but such a batch cannot be an output.
 */
public final class Batch {
  private final Entries entries;

  private Batch(Entries entries) {
    this.entries = entries;
  }

  /**
   * Returns {@code count} matrices laid out as {@code first} is, each {@code stride} elements after
   * the one before in {@code first}'s segment. The stride may be negative. With a stride of 0,
   * every entry is {@code first}.
   *
   * @throws IllegalArgumentException if the count is negative, or an entry leaves the segment
   */
  public static Batch strided(Matrix first, long count, long stride) {
    return new Batch(ShiftedEntries.strided(Operands.view("first", first), count, stride));
  }

  /**
   * Returns matrices laid out as {@code first} is, where entry i lies {@code offsets[i]} elements
   * after {@code first} in its segment. An offset may be negative. The array is copied.
   *
   * @throws IllegalArgumentException if an entry leaves the segment
   */
  public static Batch at(Matrix first, long[] offsets) {
    return new Batch(
        ShiftedEntries.listed(
            Operands.view("first", first), Objects.requireNonNull(offsets, "offsets").clone()));
  }

  /**
   * Returns these matrices, which may lie in different arrays or segments and have different
   * strides. If they share one segment and one layout, the batch is the one that {@link #at} gives,
   * which is faster for small matrices. The list is copied. An empty one suits any shape and type.
   *
   * @throws IllegalArgumentException if their shapes or types differ
   */
  public static Batch of(List<Matrix> matrices) {
    return new Batch(SeparateEntries.of(Objects.requireNonNull(matrices, "matrices")));
  }

  /** Returns the number of entries. */
  public long count() {
    return entries.count();
  }

  /**
   * Returns one entry.
   *
   * @throws IndexOutOfBoundsException if there is no such entry
   */
  public Matrix get(long index) {
    return new Matrix(entries.get(Objects.checkIndex(index, count())));
  }

  /** Returns the batch of the entries' transposes. */
  public Batch transposed() {
    return new Batch(entries.transposed());
  }

  /** Describes the batch, without reading its elements. */
  @Override
  public String toString() {
    return entries.toString();
  }

  Entries entries() {
    return entries;
  }
}
