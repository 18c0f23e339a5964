package dev.gatun.internal;

import dev.gatun.internal.generator.Code;
import dev.gatun.internal.generator.GemmShape;
import dev.gatun.internal.generator.GemmShape.Factor;
import dev.gatun.internal.generator.Kernels;
import dev.gatun.internal.generator.Kind;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The generated kernels for batches of one shape. They are made once its entries, in one batch or
 * in many, have lost as much time without them as it takes to generate one.
 *
 * <p>Threads share all this with no lock, since a lost update only delays a kernel.
 */
final class BatchKernels {
  /** Holding this keeps the code in place. Only a reduction has a use for the second. */
  record Codes(@Nullable Code first, @Nullable Code adding) {
    static final Codes NONE = new Codes(null, null);

    long firstAddress() {
      return first == null ? 0 : first.address();
    }

    long addingAddress() {
      return adding == null ? 0 : adding.address();
    }

    void countHits(long products) {
      if (first != null) {
        first.countHits(products);
      }
    }
  }

  private static final double NANOS_TO_GENERATE = 50_000;
  private static final int MOST_BYTES_NEAR = 512 * 1024;
  private static final int SLOT_BITS = 9;
  private static final int WAYS = 2;
  private static final @Nullable BatchKernels[] RECENT = new BatchKernels[1 << SLOT_BITS];

  private final GemmShape shape;
  private final Kind kind;
  private double nanosLost;
  private @Nullable Codes codes;

  private BatchKernels(GemmShape shape, Kind kind) {
    this.shape = shape;
    this.kind = kind;
  }

  /**
   * A batch that most second caches can hold is taken to be in it. Listed entries may be a few of
   * many, and the hardware cannot foresee them, so they are always prefetched.
   */
  static Kind kindOf(
      int bytes, boolean reduces, boolean isListed, long count, long m, long n, long k) {
    double elements = (double) k * (double) (m + n) + (reduces ? 0 : (double) m * (double) n);
    if (!isListed && (double) count * elements * bytes <= MOST_BYTES_NEAR) {
      return reduces ? Kind.NEAR_REDUCE : Kind.NEAR_BATCH;
    }
    return reduces ? Kind.REDUCE : Kind.BATCH;
  }

  /** Allocates nothing for a recent shape. A stride along an extent of 1 must be given as 1. */
  @SuppressWarnings("EnumOrdinal") // only for a hash
  static BatchKernels of(
      int bytes,
      Kind kind,
      long m,
      long n,
      long k,
      double alpha,
      BatchOperand a,
      BatchOperand b,
      double beta,
      long cRowStride,
      long cColumnStride) {
    Factor alphaKind = Factor.of(bytes, alpha);
    Factor betaKind = Factor.of(bytes, beta);
    int kinds = bytes << 7 | alphaKind.ordinal() << 5 | betaKind.ordinal() << 3 | kind.ordinal();
    long hash =
        (m << 40 ^ n << 24 ^ k << 12 ^ kinds) * 0x9E3779B97F4A7C15L
            + (a.rowStride() << 20 ^ a.columnStride()) * 0xC2B2AE3D27D4EB4FL
            + (b.rowStride() << 20 ^ b.columnStride()) * 0xD6E8FEB86659FD93L
            + (cRowStride << 20 ^ cColumnStride) * 0xFF51AFD7ED558CCDL;
    int home = (int) (hash >>> -SLOT_BITS);
    int free = -1;
    for (int way = 0; way < WAYS; way++) {
      BatchKernels known = RECENT[home ^ way];
      if (known == null) {
        free = home ^ way;
        break;
      }
      GemmShape its = known.shape;
      if (its.m() == m
          && its.n() == n
          && its.k() == k
          && its.elementBytes() == bytes
          && its.alpha() == alphaKind
          && its.beta() == betaKind
          && known.kind == kind
          && are(its.a(), a.rowStride(), a.columnStride())
          && are(its.b(), b.rowStride(), b.columnStride())
          && are(its.c(), cRowStride, cColumnStride)) {
        return known;
      }
    }
    GemmShape shape =
        new GemmShape(
            bytes,
            m,
            n,
            k,
            new GemmShape.Strides(a.rowStride(), a.columnStride()),
            new GemmShape.Strides(b.rowStride(), b.columnStride()),
            new GemmShape.Strides(cRowStride, cColumnStride),
            alphaKind,
            betaKind);
    BatchKernels added = new BatchKernels(shape, kind);
    RECENT[free < 0 ? home ^ ThreadLocalRandom.current().nextInt(WAYS) : free] = added;
    return added;
  }

  Codes codes() {
    Codes made = codes;
    return made == null ? Codes.NONE : made;
  }

  /** Counts entries, and generates the kernels if they now repay it. */
  void count(long entries) {
    if (codes != null) {
      return;
    }
    // The fixed kernels take a call for each entry, and in a reduction two copies as well.
    double fmas = (double) shape.m() * (double) shape.n() * (double) shape.k();
    nanosLost += (double) entries * (kind.reduces() ? 20 + fmas / 100 : 4 + fmas / 400);
    if (nanosLost >= NANOS_TO_GENERATE) {
      try {
        codes = generate();
      } catch (StackOverflowError | OutOfMemoryError | LinkageError shortOfRoom) {
        // The caller asked only for the products, which need far less.
        nanosLost = 0;
      }
    }
  }

  private Codes generate() {
    Code first = Kernels.gemm(shape, kind);
    if (!kind.reduces() || shape.beta() != Factor.ZERO) {
      return new Codes(first, first);
    }
    GemmShape adding =
        new GemmShape(
            shape.elementBytes(),
            shape.m(),
            shape.n(),
            shape.k(),
            shape.a(),
            shape.b(),
            shape.c(),
            shape.alpha(),
            Factor.ONE);
    return new Codes(first, Kernels.gemm(adding, kind));
  }

  private static boolean are(GemmShape.Strides strides, long row, long column) {
    return strides.row() == row && strides.column() == column;
  }
}
