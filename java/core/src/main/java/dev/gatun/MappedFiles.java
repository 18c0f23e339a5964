package dev.gatun;

import dev.gatun.internal.Form;
import dev.gatun.internal.MemoryChecks;
import java.lang.foreign.MemorySegment;

/** Claims the room on the disk that a mapped output needs: see {@link MemoryChecks}. */
final class MappedFiles {
  private MappedFiles() {}

  /** Writes a byte back to each of the output's pages, so call it after every other check. */
  static void claimRoom(String name, View output) {
    if (output.footprint().isMapped() && !output.footprint().isEmpty()) {
      claimMapped(name, output);
    }
  }

  private static void claimMapped(String name, View output) {
    boolean rowsAreClose =
        output.has(Form.ANY_PACKED)
            ? output.has(Form.PACKED_ROWS)
            : Math.abs(output.columnStride()) <= Math.abs(output.rowStride());
    try {
      rewriteEachPage(rowsAreClose ? output : output.transposed());
    } catch (InternalError fault) {
      throw MemoryChecks.noRoom(name, output, fault);
    }
  }

  // Only stored elements are touched: another thread may be writing the other triangle.
  private static void rewriteEachPage(View view) {
    MemorySegment memory = view.segment();
    int size = view.type().byteSize();
    boolean rowsDiffer = view.has(Form.ANY_TRIANGLE);
    for (long i = 0;
        i < view.rows();
        i = rowsDiffer ? i + 1 : MemoryChecks.nextPage(i, view.rows(), view.rowStride(), size)) {
      long end = Math.min(view.columns(), i + view.above() + 1);
      for (long j = Math.max(0, i - view.below());
          j < end;
          j = MemoryChecks.nextPage(j, end, view.columnStride(), size)) {
        MemoryChecks.rewrite(memory, view.placeOf(i, j), size);
      }
    }
  }
}
