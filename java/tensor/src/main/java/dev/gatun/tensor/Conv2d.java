package dev.gatun.tensor;

import java.lang.foreign.Arena;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A 2-D convolution as PyTorch defines it, so with a kernel that is not flipped: z = x ⋆ W + bias,
 * and y = activation(z). A tap that falls on padding is left out of its sum.
 *
 * <p>It works in its weights' type, and converts other tensors. Any number of threads may use it at
 * once if its arena allows. Outputs and errors are as in {@link Tensors}.
 */
public final class Conv2d {
  /** The settings of a layer. */
  public static final class Builder {
    private final Tensor weights;
    private @Nullable Tensor bias;
    private Activation activation = Activation.NONE;
    private Window rows;
    private Window columns;
    private int groups = 1;
    private ImageFormat format = ImageFormat.NHWC;

    private Builder(Tensor weights) {
      this.weights = weights;
      rows = new Window(weights.extent(2), 1, 1, 0, 0);
      columns = new Window(weights.extent(3), 1, 1, 0, 0);
    }

    /** Adds one element for each filter. */
    public Builder bias(Tensor bias) {
      this.bias = Objects.requireNonNull(bias, "bias");
      return this;
    }

    /** Sets the activation, which is otherwise none. */
    public Builder activation(Activation activation) {
      this.activation = Objects.requireNonNull(activation, "activation");
      return this;
    }

    /** Sets the step from one window to the next, which is otherwise 1. */
    public Builder stride(int both) {
      return stride(both, both);
    }

    /** Sets the steps from one window to the next. */
    public Builder stride(int down, int across) {
      return with(rows.withStride(down), columns.withStride(across));
    }

    /** Sets the padding on every side, which is otherwise 0. */
    public Builder padding(int all) {
      return padding(all, all);
    }

    /** Sets the padding above and below, and to the left and right. */
    public Builder padding(int vertical, int horizontal) {
      return padding(vertical, vertical, horizontal, horizontal);
    }

    /** Sets the padding on each side. */
    public Builder padding(int top, int bottom, int left, int right) {
      return with(rows.withPadding(top, bottom), columns.withPadding(left, right));
    }

    /** Sets the step from one tap to the next, which is otherwise 1. */
    public Builder dilation(int both) {
      return dilation(both, both);
    }

    /** Sets the steps from one tap to the next. */
    public Builder dilation(int down, int across) {
      return with(rows.withDilation(down), columns.withDilation(across));
    }

    /** Cuts the channels and the filters into so many groups, which do not meet. */
    public Builder groups(int groups) {
      Window.checkAtLeast("groups", groups, 1);
      if (weights.extent(0) % groups != 0) {
        throw new IllegalArgumentException(
            groups + " groups do not divide the " + weights.extent(0) + " filters");
      }
      if (weights.extent(1) > Shapes.MAX_ELEMENTS / groups) {
        throw new IllegalArgumentException(
            groups + " groups of " + weights.extent(1) + " make more than 2^48 channels");
      }
      this.groups = groups;
      return this;
    }

    /** Sets the order of the axes of x and y, which is otherwise NHWC. */
    public Builder format(ImageFormat format) {
      this.format = Objects.requireNonNull(format, "format");
      return this;
    }

    /** Packs the weights and the bias into the arena. */
    public Conv2d build(Arena arena) {
      return new Conv2d(arena, this);
    }

    private Builder with(Window otherRows, Window otherColumns) {
      rows = otherRows;
      columns = otherColumns;
      return this;
    }
  }

  private record Images(
      ImageFormat format, long channels, long filters, Window rows, Window columns)
      implements Filters.Arrangement {
    @Override
    public long[] outputShape(String name, long[] inputShape) {
      long[] x = withChannels(name, inputShape, channels);
      return format.shape(
          x[0], filters, rows.outputs(x[2], "rows"), columns.outputs(x[3], "columns"));
    }

    @Override
    public boolean canView(Tensor tensor) {
      return true;
    }

    @Override
    public Tensor asImages(Tensor tensor) {
      return format.toChannelsFirst(tensor);
    }

    long[] withChannels(String name, long[] shape, long expected) {
      long[] ordered = format.toChannelsFirst(name, shape);
      if (ordered[1] != expected) {
        throw new IllegalArgumentException(
            (name + " must have " + expected + " channels for this layer, but as " + format)
                + (" its shape " + Shapes.describe(shape) + " has " + ordered[1]));
      }
      return ordered;
    }
  }

  private final Images images;
  private final Filters filters;

  private Conv2d(Arena arena, Builder settings) {
    Tensor weights = settings.weights;
    Window rows = settings.rows;
    Window columns = settings.columns;
    int groups = settings.groups;
    images =
        new Images(settings.format, weights.extent(1) * groups, weights.extent(0), rows, columns);
    filters =
        new Filters(
            arena, weights, settings.bias, settings.activation, groups, rows, columns, images);
  }

  /**
   * Starts a layer whose weights have the shape (filters, channels in a group, rows, columns), as
   * PyTorch's do, whatever the format.
   */
  public static Builder builder(Tensor weights) {
    if (Objects.requireNonNull(weights, "weights").rank() != 4) {
      throw new IllegalArgumentException(
          "weights must have the axes (filters, channels, rows, columns), but have the shape "
              + Shapes.describe(weights.shape()));
    }
    return new Builder(weights);
  }

  /** Returns the shape of y for a shape of x. */
  public long[] outputShape(long... inputShape) {
    return images.outputShape("inputShape", inputShape);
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

  /**
   * Returns x's gradient, from z's and the builder's weights as they are now. With a stride,
   * several shapes of x give the same z, so this needs to be told which.
   */
  public Tensor backwardData(Arena arena, Tensor dz, long... inputShape) {
    long[] own = Objects.requireNonNull(inputShape, "inputShape").clone();
    return filters.backwardData(dz, own, "inputShape", Destination.in(arena));
  }

  /** Writes x's gradient to {@code out}. */
  public Tensor backwardData(Tensor dz, Tensor out) {
    Destination destination = Destination.into(out);
    return filters.backwardData(dz, out.shape(), "out", destination);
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
    images.withChannels("dz", Objects.requireNonNull(dz, "dz").shape(), images.filters);
    return dz;
  }
}
