package dev.gatun.tensor;

import dev.gatun.DType;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Writes a tensor's elements in row-major order, one bounded piece at a time. */
final class ElementWriter {
  // Each buffer stays below half of G1's smallest region, where it would count as humongous.
  private static final int PIECE_ELEMENTS = 60_000;

  private final OutputStream out;
  private final ByteOrder order;
  private final int capacity;
  private final byte[] bytes;
  private @Nullable MemorySegment gathered;

  private ElementWriter(OutputStream out, Tensor tensor, ByteOrder order) {
    this.out = out;
    this.order = order;
    capacity = (int) Math.min(tensor.size(), PIECE_ELEMENTS);
    bytes = new byte[capacity * tensor.type().byteSize()];
  }

  static void write(OutputStream out, Tensor tensor, ByteOrder order) throws IOException {
    if (tensor.size() > 0) {
      new ElementWriter(out, tensor, order).split(tensor);
    }
  }

  private void split(Tensor tensor) throws IOException {
    if (tensor.size() <= capacity) {
      writePiece(tensor);
    } else if (tensor.extent(0) == 1) {
      split(tensor.select(0, 0));
    } else {
      long rows = Math.max(1, capacity / (tensor.size() / tensor.extent(0)));
      for (long row = 0; row < tensor.extent(0); row += rows) {
        split(tensor.slice(0, row, row + rows));
      }
    }
  }

  private void writePiece(Tensor piece) throws IOException {
    MemorySegment source = (piece.isContiguous() ? piece : gather(piece)).origin();
    ValueLayout element = StoredArray.element(piece.type());
    MemorySegment target = MemorySegment.ofArray(bytes);
    MemorySegment.copy(source, element, 0, target, element.withOrder(order), 0, piece.size());
    out.write(bytes, 0, (int) piece.size() * piece.type().byteSize());
  }

  private Tensor gather(Tensor piece) {
    if (gathered == null) {
      gathered =
          piece.type() == DType.F32
              ? MemorySegment.ofArray(new float[capacity])
              : MemorySegment.ofArray(new double[capacity]);
    }
    return Tensors.copy(piece, Tensor.of(gathered, piece.type(), piece.shape()));
  }
}
