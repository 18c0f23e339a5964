package dev.gatun.tensor;

import java.lang.foreign.Arena;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A fully connected layer: z = x Wᵀ + bias, and y = activation(z). The last axis of x holds the
 * inputs, and any others are the batch.
 *
 * <p>It works in its weights' type, and converts other tensors. Any number of threads may use it at
 * once if its arena allows. Outputs and errors are as in {@link Tensors}.
 */
public final class Dense {
  /** The settings of a layer. */
  public static final class Builder {
    private final Tensor weights;
    private @Nullable Tensor bias;
    private Activation activation = Activation.NONE;

    private Builder(Tensor weights) {
      this.weights = weights;
    }

    /** Adds one element for each output. */
    public Builder bias(Tensor bias) {
      this.bias = Objects.requireNonNull(bias, "bias");
      return this;
    }

    /** Sets the activation, which is otherwise none. */
    public Builder activation(Activation activation) {
      this.activation = Objects.requireNonNull(activation, "activation");
      return this;
    }

    /** Packs the weights and the bias into the arena. */
    public Dense build(Arena arena) {
      return new Dense(arena, this);
    }
  }

  /** Up to three axes of the batch serve as the images, rows and columns of a 1×1 convolution. */
  private record Batch(long inputs, long outputs) implements Filters.Arrangement {
    @Override
    public long[] outputShape(String name, long[] inputShape) {
      return withLast(name, inputShape, inputs, outputs);
    }

    @Override
    public boolean canView(Tensor tensor) {
      return tensor.rank() <= 4 || tensor.isContiguous();
    }

    @Override
    public Tensor asImages(Tensor tensor) {
      Tensor images = tensor;
      if (tensor.rank() > 4) {
        long batch = Shapes.size(Shapes.without(tensor.layout().shape, tensor.rank() - 1));
        images = tensor.reshape(batch, tensor.extent(-1));
      }
      while (images.rank() < 4) {
        images = images.expandDims(-2);
      }
      return ImageFormat.NHWC.toChannelsFirst(images);
    }
  }

  private final Batch batch;
  private final Filters filters;

  private Dense(Arena arena, Builder settings) {
    Tensor weights = settings.weights;
    batch = new Batch(weights.extent(1), weights.extent(0));
    filters =
        new Filters(
            arena,
            weights,
            settings.bias,
            settings.activation,
            1,
            Window.POINT,
            Window.POINT,
            batch);
  }

  /** Starts a layer whose weights have the shape (outputs, inputs), as PyTorch's do. */
  public static Builder builder(Tensor weights) {
    if (Objects.requireNonNull(weights, "weights").rank() != 2) {
      throw new IllegalArgumentException(
          "weights must have the axes (outputs, inputs), but have the shape "
              + Shapes.describe(weights.shape()));
    }
    return new Builder(weights);
  }

  /** Returns the activation that {@link #forward} applies. */
  public Activation activation() {
    return filters.activation();
  }

  /**
   * Packs the builder's weights and bias again, as they are now. Call it after changing them, and
   * not while another thread is in {@link #forward}.
   */
  public void repack() {
    filters.repack();
  }

  /** Returns y, the activation of z. */
  public Tensor forward(Arena arena, Tensor x) {
    return filters.forward(x, Destination.in(arena), null);
  }

  /** Writes y to {@code out}. */
  public Tensor forward(Tensor x, Tensor out) {
    return filters.forward(x, Destination.into(out), null);
  }

  /** Writes y to {@code out}, and also z, which {@link Activation#backwardFromInput} takes. */
  public Tensor forward(Tensor x, Tensor out, Tensor z) {
    return filters.forward(x, Destination.into(out), Destination.into("z", z));
  }

  /** Returns x's gradient, from z's and the builder's weights as they are now. */
  public Tensor backwardData(Arena arena, Tensor dz) {
    return filters.backwardData(dz, inputShape(dz), "dz", Destination.in(arena));
  }

  /** Writes x's gradient to {@code out}. */
  public Tensor backwardData(Tensor dz, Tensor out) {
    return filters.backwardData(dz, inputShape(dz), "dz", Destination.into(out));
  }

  /** Returns the weights' gradient, summed over the batch. */
  public Tensor backwardWeights(Arena arena, Tensor x, Tensor dz) {
    return filters.backwardWeights(x, dz, Destination.in(arena));
  }

  /** Writes the weights' gradient to {@code out}. */
  public Tensor backwardWeights(Tensor x, Tensor dz, Tensor out) {
    return filters.backwardWeights(x, dz, Destination.into(out));
  }

  /** Returns the bias's gradient, summed over the batch. */
  public Tensor backwardBias(Arena arena, Tensor dz) {
    return filters.backwardBias(checked(dz), Destination.in(arena));
  }

  /** Writes the bias's gradient to {@code out}. */
  public Tensor backwardBias(Tensor dz, Tensor out) {
    return filters.backwardBias(checked(dz), Destination.into(out));
  }

  private Tensor checked(Tensor dz) {
    inputShape(dz);
    return dz;
  }

  private long[] inputShape(Tensor dz) {
    return withLast("dz", Objects.requireNonNull(dz, "dz").shape(), batch.outputs, batch.inputs);
  }

  private static long[] withLast(String name, long[] shape, long expected, long other) {
    if (shape.length == 0 || shape[shape.length - 1] != expected) {
      throw new IllegalArgumentException(
          (name + " must have a last axis of " + expected)
              + (" for this layer, but has the shape " + Shapes.describe(shape)));
    }
    long[] changed = shape.clone();
    changed[shape.length - 1] = other;
    return Shapes.checked(changed);
  }
}
