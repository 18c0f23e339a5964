package dev.gatun.internal;

import static java.lang.foreign.MemorySegment.NULL;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;

/** Runs a contraction of two tensors whose operands have been checked. */
public final class ContractionDispatch {
  /** An extent of at least 2, and a stride in each operand: 0 in one that lacks the axis. */
  public record Axis(long extent, long a, long b, long c) {}

  /** The axes that stand for each extent of a batch of products: 64 at most in all. */
  public record Axes(List<Axis> batch, List<Axis> m, List<Axis> n, List<Axis> k) {}

  private ContractionDispatch() {}

  /** Each segment starts at its operand's element whose indices are all 0. */
  @SuppressWarnings("restricted") // the job's memory is a bare address
  public static void run(
      int elementBytes, Axes axes, MemorySegment a, MemorySegment b, MemorySegment c) {
    try (Job job = Job.open()) {
      List<List<Axis>> groups = List.of(axes.batch, axes.m, axes.n, axes.k);
      long axisBytes = (long) GatunH.GATUN_AXIS_WORDS() * Long.BYTES;
      long bytes = Long.SIZE * axisBytes;
      MemorySegment words = job.sharedMemory(bytes).reinterpret(bytes);
      long at = 0;
      for (List<Axis> group : groups) {
        for (Axis axis : group) {
          long[] fields = {axis.extent, axis.a, axis.b, axis.c};
          MemorySegment.copy(fields, 0, words, ValueLayout.JAVA_LONG, at, fields.length);
          at += axisBytes;
        }
      }
      GatunH.gatun_plan_contraction(
          job.plan(),
          Library.context(),
          job.threads(),
          elementBytes == Float.BYTES ? GatunH.GATUN_F32() : GatunH.GATUN_F64(),
          axes.batch.size(),
          axes.m.size(),
          axes.n.size(),
          axes.k.size(),
          words);
      job.run(a, b, c, words, NULL, NULL);
    }
  }
}
