package dev.gatun.internal;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * A {@code gatun_convolution} whose operands have been checked. The layout is repeated here for the
 * reason that {@link Plan} gives.
 */
public final class Convolution {
  /** In the order of gatun.h, which counts from 1. */
  public enum Pass {
    PACK_FILTERS,
    CONVOLVE,
    CONVOLVE_BACK,
    FILTER_GRADIENT,
    MAX_POOL,
    MAX_POOL_BACK,
    AVERAGE_POOL,
    AVERAGE_POOL_BACK
  }

  private static final int ACTIVATION_AT = 2;
  private static final int COUNTS_AT = 3;
  private static final int WINDOWS_AT = 7;
  private static final int WINDOW_WORDS = 6;
  private static final int STRIDES_AT = 19;
  private static final int AXES = 4;

  private final long[] words = new long[STRIDES_AT + 3 * AXES];

  @SuppressWarnings("EnumOrdinal")
  public Convolution(Pass pass, int elementBytes) {
    words[0] = pass.ordinal() + 1L;
    words[1] = elementBytes == Float.BYTES ? GatunH.GATUN_F32() : GatunH.GATUN_F64();
  }

  public Convolution activation(int code) {
    return put(ACTIVATION_AT, code);
  }

  public Convolution counts(long images, long groups, long channels, long filters) {
    return put(COUNTS_AT, images, groups, channels, filters);
  }

  /** Axis 0 is the rows, and 1 the columns. */
  public Convolution window(
      int axis, long xExtent, long yExtent, long taps, int stride, int dilation, int padding) {
    return put(WINDOWS_AT + axis * WINDOW_WORDS, xExtent, yExtent, taps, stride, dilation, padding);
  }

  /** Operand 0 is a. */
  public Convolution strides(int operand, long[] strides) {
    return put(STRIDES_AT + operand * AXES, strides);
  }

  /** Returns the size of the packed form or of the scratch. */
  public long bytes() {
    MemorySegment context = Library.context();
    try (Arena arena = Arena.ofConfined()) {
      return GatunH.gatun_convolution_bytes(
          context, arena.allocateFrom(ValueLayout.JAVA_LONG, words));
    }
  }

  public void run(MemorySegment a, MemorySegment b, MemorySegment c, MemorySegment d) {
    try (Job job = Job.open();
        Arena arena = Arena.ofConfined()) {
      MemorySegment struct = arena.allocateFrom(ValueLayout.JAVA_LONG, words);
      job.runStages(
          (open, stage) ->
              GatunH.gatun_plan_convolution(
                      open.plan(), Library.context(), open.threads(), struct, stage)
                  != 0,
          a,
          b,
          c,
          new Steps.More(d, MemorySegment.NULL, MemorySegment.NULL));
    }
  }

  private Convolution put(int at, long... values) {
    System.arraycopy(values, 0, words, at, values.length);
    return this;
  }
}
