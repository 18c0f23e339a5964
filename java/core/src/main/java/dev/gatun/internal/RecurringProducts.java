package dev.gatun.internal;

import dev.gatun.internal.generator.Code;
import dev.gatun.internal.generator.GemmShape;
import dev.gatun.internal.generator.GemmShape.Factor;
import dev.gatun.internal.generator.Kernels;
import dev.gatun.internal.generator.Kind;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Notices a small product that keeps coming, and finds its generated kernel from then on. Threads
 * share the tables with no lock: a lost update only delays a kernel, and an entry is immutable.
 */
public final class RecurringProducts {
  /** The key of a matrix whose products are left to the fixed kernels. */
  public static final long NO_KEY = -1;

  /** Up to this the fixed kernels add an element's terms in the order that generated ones do. */
  public static final int LARGEST_EXTENT = 64;

  /** By then the calls have lost about as much time as it takes to generate a kernel. */
  static final int CALLS_TO_RECUR = 1000;

  private static final int CALLS_TO_DISPLACE = 16 * CALLS_TO_RECUR;
  private static final int SLOT_BITS = 11;
  private static final int WAYS = 4;
  private static final int COUNTER_BITS = 12;
  private static final int COUNT_MASK = 0xFFFF;

  // A key is, from its lowest bits: two strides, two extents, and whether an element has 8 bytes.
  private static final int STRIDE_BITS = 20;
  private static final int EXTENT_BITS = 7;
  private static final int ROWS_AT = 2 * STRIDE_BITS;
  private static final int COLUMNS_AT = ROWS_AT + EXTENT_BITS;
  private static final int IS_DOUBLE_AT = COLUMNS_AT + EXTENT_BITS;
  private static final int SCALARS_AT = IS_DOUBLE_AT + 1;

  /** A null code spares a product that has none from being counted for ever. */
  private record Entry(long a, long b, long c, @Nullable Code code) {}

  private static final @Nullable Entry[] ENTRIES = new Entry[1 << SLOT_BITS];

  /** Each is some bits of a product's hash, above its count. */
  private static final int[] COUNTERS = new int[1 << COUNTER_BITS];

  private RecurringProducts() {}

  /** Returns all that a kernel depends on of one real matrix, or {@link #NO_KEY}. */
  public static long keyOf(
      int elementBytes, long rows, long columns, long rowStride, long columnStride) {
    boolean fits =
        Long.compareUnsigned((rows - 1) | (columns - 1), LARGEST_EXTENT) < 0
            && (rowStride | columnStride) >>> STRIDE_BITS == 0;
    long type = elementBytes == Double.BYTES ? 1L << IS_DOUBLE_AT : 0;
    return fits
        ? type | columns << COLUMNS_AT | rows << ROWS_AT | columnStride << STRIDE_BITS | rowStride
        : NO_KEY;
  }

  /** Returns the product's kernel if it has one already, and else null. */
  public static @Nullable Code known(long a, long b, long c, double alpha, double beta) {
    Entry entry = entryOf(a, b, withScalars(c, alpha, beta));
    return entry == null ? null : entry.code;
  }

  /**
   * Counts a call, and returns the product's kernel if it has recurred, or null. Only matrices of
   * one type whose shapes agree get one.
   */
  public static @Nullable Code find(long a, long b, long c, double alpha, double beta) {
    if ((a | b | c) < 0) {
      return null;
    }
    long whole = withScalars(c, alpha, beta);
    Entry entry = entryOf(a, b, whole);
    return entry == null ? count(a, b, whole, alpha, beta) : entry.code;
  }

  @SuppressWarnings("EnumOrdinal") // any numbering will do
  private static long withScalars(long c, double alpha, double beta) {
    int bytes = elementBytes(c);
    long scalars = (long) Factor.of(bytes, alpha).ordinal() << 2 | Factor.of(bytes, beta).ordinal();
    return c | scalars << SCALARS_AT;
  }

  private static @Nullable Entry entryOf(long a, long b, long c) {
    int home = (int) (hash(a, b, c) >>> -SLOT_BITS);
    for (int way = 0; way < WAYS; way++) {
      Entry entry = ENTRIES[home ^ way];
      if (entry == null || (entry.a == a && entry.b == b && entry.c == c)) {
        return entry;
      }
    }
    return null;
  }

  private static @Nullable Code count(long a, long b, long c, double alpha, double beta) {
    long hash = hash(a, b, c);
    int home = (int) (hash >>> -SLOT_BITS);
    int free = -1;
    for (int way = WAYS - 1; way >= 0; way--) {
      free = ENTRIES[home ^ way] == null ? home ^ way : free;
    }
    if (!hasRecurred(hash, free < 0 ? CALLS_TO_DISPLACE : CALLS_TO_RECUR)) {
      return null;
    }
    Code code;
    try {
      code = generate(a, b, c, alpha, beta);
    } catch (StackOverflowError | OutOfMemoryError | LinkageError shortOfRoom) {
      // The caller asked only for the product, which needs far less.
      return null;
    }
    int slot = free < 0 ? home ^ ThreadLocalRandom.current().nextInt(WAYS) : free;
    ENTRIES[slot] = new Entry(a, b, c, code);
    return code;
  }

  /**
   * Products that share a counter take it down for one another. Its owner adds 2, so that one of
   * two that take turns wins, and then leaves it to the other.
   */
  private static boolean hasRecurred(long hash, int calls) {
    // A product's low bits depend only on those of its factors.
    long mixed = (hash ^ hash >>> 32) * 0x9E3779B97F4A7C15L;
    int index = (int) (mixed >>> -COUNTER_BITS);
    int tag = (int) (mixed >>> 16) & ~COUNT_MASK;
    int counter = COUNTERS[index];
    int count = counter & COUNT_MASK;
    if (counter - count != tag) {
      COUNTERS[index] = count == 0 ? tag + 2 : counter - 1;
      return false;
    }
    boolean hasRecurred = count + 2 >= 2 * calls;
    COUNTERS[index] = hasRecurred ? 0 : counter + 2;
    return hasRecurred;
  }

  private static @Nullable Code generate(long a, long b, long c, double alpha, double beta) {
    int bytes = elementBytes(c);
    if (elementBytes(a) != bytes
        || elementBytes(b) != bytes
        || rows(a) != rows(c)
        || columns(a) != rows(b)
        || columns(b) != columns(c)) {
      return null;
    }
    return Kernels.gemm(
        GemmShape.of(
            bytes,
            rows(c),
            columns(c),
            columns(a),
            alpha,
            rowStride(a),
            columnStride(a),
            rowStride(b),
            columnStride(b),
            beta,
            rowStride(c),
            columnStride(c)),
        Kind.SINGLE);
  }

  private static long hash(long a, long b, long c) {
    return a * 0x9E3779B97F4A7C15L + b * 0xC2B2AE3D27D4EB4FL + c * 0xD6E8FEB86659FD93L;
  }

  private static int elementBytes(long key) {
    return field(key, IS_DOUBLE_AT, 1) == 0 ? Float.BYTES : Double.BYTES;
  }

  private static long rows(long key) {
    return field(key, ROWS_AT, EXTENT_BITS);
  }

  private static long columns(long key) {
    return field(key, COLUMNS_AT, EXTENT_BITS);
  }

  private static long rowStride(long key) {
    return field(key, 0, STRIDE_BITS);
  }

  private static long columnStride(long key) {
    return field(key, STRIDE_BITS, STRIDE_BITS);
  }

  private static long field(long key, int at, int bits) {
    return key >>> at & ((1L << bits) - 1);
  }
}
