package dev.gatun.internal.generator;

import dev.gatun.internal.Failures;
import dev.gatun.internal.Library;
import dev.gatun.internal.Safepoint;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;

/**
 * A kernel in executable memory, which stays there for as long as this object is reachable. The
 * {@code run} methods are for {@link Kind#SINGLE}, and check nothing.
 */
public final class Code {
  private static final boolean COUNTS = Library.settings().verbose();

  // One stub serves every kernel: it takes the address as its first argument.
  private static final class Single {
    @SuppressWarnings("restricted")
    static final MethodHandle HANDLE =
        Linker.nativeLinker()
            .downcallHandle(
                FunctionDescriptor.ofVoid(
                    ValueLayout.ADDRESS,
                    ValueLayout.ADDRESS,
                    ValueLayout.ADDRESS,
                    ValueLayout.JAVA_LONG,
                    ValueLayout.JAVA_LONG,
                    ValueLayout.JAVA_LONG,
                    ValueLayout.JAVA_DOUBLE,
                    ValueLayout.JAVA_DOUBLE),
                Linker.Option.critical(true));
  }

  private final long address;
  private final LongAdder hits;

  Code(long address, LongAdder hits) {
    this.address = address;
    this.hits = hits;
  }

  /** Links the stub of the {@code run} methods now, so that they cannot fail to. */
  static void link() {
    Objects.requireNonNull(Single.HANDLE);
  }

  /** Whoever uses it must keep this object reachable until the call has returned. */
  public long address() {
    return address;
  }

  /** Counts products for the statistics. The {@code run} methods count their own. */
  public void countHits(long products) {
    if (COUNTS) {
      hits.add(products);
    }
  }

  // The JIT spares a segment's allocation only if it is made in the method that invokes the handle.

  public void run(
      double[] a, long aAt, double[] b, long bAt, double[] c, long cAt, double alpha, double beta) {
    try {
      Single.HANDLE.invokeExact(
          MemorySegment.ofAddress(address),
          MemorySegment.ofArray(a),
          MemorySegment.ofArray(b),
          MemorySegment.ofArray(c),
          aAt,
          bAt,
          cAt,
          alpha,
          beta);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    } finally {
      Reference.reachabilityFence(this);
    }
    afterCall();
  }

  public void run(
      float[] a, long aAt, float[] b, long bAt, float[] c, long cAt, double alpha, double beta) {
    try {
      Single.HANDLE.invokeExact(
          MemorySegment.ofAddress(address),
          MemorySegment.ofArray(a),
          MemorySegment.ofArray(b),
          MemorySegment.ofArray(c),
          aAt,
          bAt,
          cAt,
          alpha,
          beta);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    } finally {
      Reference.reachabilityFence(this);
    }
    afterCall();
  }

  public void run(
      MemorySegment a,
      long aAt,
      MemorySegment b,
      long bAt,
      MemorySegment c,
      long cAt,
      double alpha,
      double beta) {
    try {
      Single.HANDLE.invokeExact(
          MemorySegment.ofAddress(address), a, b, c, aAt, bAt, cAt, alpha, beta);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    } finally {
      Reference.reachabilityFence(this);
    }
    afterCall();
  }

  private void afterCall() {
    countHits(1);
    Safepoint.poll();
  }
}
