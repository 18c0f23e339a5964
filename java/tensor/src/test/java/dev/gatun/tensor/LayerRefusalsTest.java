package dev.gatun.tensor;

import static dev.gatun.DType.F32;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.lang.foreign.Arena;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class LayerRefusalsTest {
  private final Arena arena = Arena.ofAuto();

  @Test
  void badSettings() {
    Tensor w = zeros(6, 2, 3, 3);
    assertIllegal(
        () -> Conv2d.builder(zeros(6, 2)), "(filters, channels, rows, columns)", "(6, 2)");
    assertIllegal(() -> Dense.builder(w), "(outputs, inputs)", "(6, 2, 3, 3)");
    assertIllegal(() -> Conv2d.builder(zeros(6, 2, 0, 3)), "extent must be at least 1, but is 0");
    assertIllegal(() -> Conv2d.builder(w).stride(1, 0), "stride must be at least 1, but is 0");
    assertIllegal(() -> Conv2d.builder(w).dilation(-1), "dilation must be at least 1, but is -1");
    assertIllegal(() -> Conv2d.builder(w).padding(0, 0, 0, -2), "padding must be at least 0");
    assertIllegal(() -> Conv2d.builder(w).groups(0), "groups must be at least 1");
    assertIllegal(() -> Conv2d.builder(w).groups(4), "4 groups do not divide the 6 filters");
    assertIllegal(() -> Conv2d.builder(w).bias(zeros(5)).build(arena), "bias", "(6,)", "(5,)");
    Tensor endless = zeros().broadcastTo(1, 1, 1, 1L << 40);
    assertIllegal(() -> Conv2d.builder(endless).dilation(1 << 20), "span more than 2^48");
    Tensor empty = zeros(0, 1L << 40, 1, 1);
    assertIllegal(() -> Conv2d.builder(empty).groups(1 << 24), "more than 2^48 channels");
    assertIllegal(() -> Pool2d.max(0, 2), "extent must be at least 1");
    assertIllegal(() -> Pool2d.max(2, 2).padding(2), "padding of 2", "window of 2");
    assertIllegal(() -> Pool2d.average(1 << 16, 1 << 16), "more than 2^31 - 1 elements");
  }

  @Test
  void badShapes() {
    Conv2d layer = Conv2d.builder(zeros(6, 2, 3, 3)).groups(2).padding(0, 1, 0, 0).build(arena);
    Tensor x = zeros(1, 5, 5, 4);
    Tensor wrong = zeros(1, 3, 3, 6);
    assertIllegal(() -> layer.forward(arena, zeros(5, 5, 4)), "x must have the 4 axes of NHWC");
    assertIllegal(() -> layer.forward(arena, zeros(1, 4, 5, 5)), "x must have 4 channels", "has 5");
    assertIllegal(() -> layer.outputShape(1, 1, 5, 4), "spans 3 rows", "has 1, or 2 with its");
    assertIllegal(() -> layer.outputShape(1, -5, 5, 4), "negative extent");
    assertIllegal(() -> layer.forward(x, wrong), "out must have the shape (1, 4, 3, 6)");
    assertIllegal(() -> layer.forward(x, zeros(1, 4, 3, 6), wrong), "z must have the shape");
    assertIllegal(() -> layer.backwardData(wrong, x), "dz must have the shape (1, 4, 3, 6)");
    assertIllegal(() -> layer.backwardData(arena, wrong), "inputShape must have the 4 axes");
    assertIllegal(() -> layer.backwardWeights(arena, x, wrong), "dz must have the shape");
    assertIllegal(() -> layer.backwardBias(arena, x), "dz must have 6 channels");
    assertIllegal(() -> layer.backwardBias(wrong, zeros(6, 1)), "out must have the shape (6,)");
    assertIllegal(() -> layer.backwardBias(wrong, zeros().broadcastTo(6)), "cannot be written");

    Dense dense = Dense.builder(zeros(3, 2)).build(arena);
    assertIllegal(
        () -> dense.forward(arena, zeros(2, 3)), "x must have a last axis of 2", "(2, 3)");
    assertIllegal(() -> dense.forward(arena, zeros()), "x must have a last axis of 2");
    assertIllegal(() -> dense.backwardData(arena, zeros(4, 2)), "dz must have a last axis of 3");
    assertIllegal(() -> dense.backwardWeights(arena, zeros(4, 2), zeros(5, 3)), "(4, 3)", "(5, 3)");

    Pool2d pool = Pool2d.max(2, 2).padding(1);
    assertIllegal(() -> pool.forward(arena, zeros(1, 0, 4, 4)), "must have a row and a column");
    assertIllegal(() -> pool.backward(arena, x, wrong), "dy must have the shape (1, 3, 3, 4)");
    assertIllegal(() -> Activation.RELU.backward(arena, x, wrong), "dy must have the shape");
    assertIllegal(() -> Activation.GELU.backward(arena, x, x), "backwardFromInput");
  }

  @Test
  @SuppressWarnings("NullAway")
  void nulls() {
    Dense dense = Dense.builder(zeros(3, 2)).build(arena);
    assertNullRefused("weights", () -> Conv2d.builder(null));
    assertNullRefused("arena", () -> Dense.builder(zeros(3, 2)).build(null));
    assertNullRefused("x", () -> dense.forward(arena, null));
    assertNullRefused("z", () -> dense.forward(zeros(2), zeros(3), null));
    assertNullRefused("dz", () -> dense.backwardWeights(arena, zeros(2), null));
    assertNullRefused("dy", () -> Pool2d.max(1, 1).backward(arena, zeros(1, 1, 1, 1), null));
  }

  @Test
  void closedAndForeignArenas() {
    Tensor x = Tensor.of(new float[] {1, 2});
    Tensor out = Tensor.of(new float[] {7});
    Dense packedThere;
    Dense readFromThere;
    try (Arena brief = Arena.ofConfined()) {
      packedThere = Dense.builder(x.reshape(1, 2)).build(brief);
      readFromThere = Dense.builder(Tensors.copy(brief, x.reshape(1, 2))).build(arena);
      CompletableFuture.runAsync(
              () ->
                  assertRefused(
                      WrongThreadException.class,
                      () -> packedThere.forward(x, out),
                      "the layer's memory belongs to another thread"),
              task -> new Thread(task).start())
          .join();
    }
    Class<IllegalStateException> closed = IllegalStateException.class;
    assertRefused(closed, () -> packedThere.forward(x, out), "the layer's memory", "closed");
    assertRefused(closed, packedThere::repack, "the layer's memory", "closed");
    assertRefused(closed, readFromThere::repack, "weights", "closed");
    assertRefused(closed, () -> readFromThere.backwardData(arena, out), "weights", "closed");
    assertArrayEquals(new float[] {7}, out.toFloatArray());
    assertArrayEquals(new float[] {5}, readFromThere.forward(x, out).toFloatArray());
  }

  private Tensor zeros(long... shape) {
    return Tensor.allocate(arena, F32, shape);
  }
}
