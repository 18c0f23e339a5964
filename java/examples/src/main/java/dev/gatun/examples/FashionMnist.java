package dev.gatun.examples;

import static dev.gatun.DType.F32;

import dev.gatun.Blas;
import dev.gatun.Vector;
import dev.gatun.tensor.Activation;
import dev.gatun.tensor.Conv2d;
import dev.gatun.tensor.Dense;
import dev.gatun.tensor.Pool2d;
import dev.gatun.tensor.Safetensors;
import dev.gatun.tensor.Tensor;
import dev.gatun.tensor.Tensors;
import java.io.Console;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/**
 * Trains a small convolutional network on Fashion-MNIST, saves its weights and loads them again.
 *
 * <p>Fashion-MNIST is by Han Xiao, Kashif Rasul and Roland Vollgraf, copyright 2017 Zalando SE,
 * under the MIT licence.
 */
public final class FashionMnist {
  /** Where Debian's package dataset-fashion-mnist puts the data. */
  static final Path DEBIAN_DATA = Path.of("/usr/share/datasets/fashion-mnist");

  private static final int SIDE = 28;
  private static final int CLASSES = 10;
  private static final int FILTERS = 32;
  private static final int FEATURES = 7 * 7 * FILTERS;
  private static final int HIDDEN = 64;
  private static final int BATCH = 100;
  private static final int EPOCHS = 4;
  private static final double PEAK_RATE = 0.1;
  private static final double MOMENTUM = 0.9;

  private FashionMnist() {}

  /** Takes the file for the weights, and then the folder of the data. Both are optional. */
  public static void main(String[] args) {
    if (args.length > 2 || (args.length > 0 && args[0].startsWith("-"))) {
      System.err.println("usage: FashionMnist [WEIGHTS.safetensors [DATA-FOLDER]]");
      System.exit(2);
    }
    Path weights = Path.of(args.length > 0 ? args[0] : "fashion-mnist.safetensors");
    Path data = args.length > 1 ? Path.of(args[1]) : DEBIAN_DATA;
    try {
      run(weights, data, new Progress(System.out, isTerminal()));
    } catch (IOException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  @SuppressWarnings("SystemConsoleNull") // on JDK 25 it is null when the output is redirected
  private static boolean isTerminal() {
    Console console = System.console();
    return console != null && console.isTerminal();
  }

  static void run(Path file, Path data, Progress progress) throws IOException {
    Images training = Images.read(data, "train");
    Images test = Images.read(data, "t10k");
    Random random = new Random(1);
    try (Arena arena = Arena.ofConfined()) {
      Map<String, Tensor> weights = initialWeights(arena, random);
      Network network = new Network(arena, weights);
      train(network, new Optimiser(arena, weights), training, random, progress);
      progress.showAccuracy(network.accuracy(test), "after training");
      Safetensors.write(file, weights, Map.of("data", "Fashion-MNIST, by Zalando SE"));
    }
    try (Arena arena = Arena.ofConfined()) {
      Network reloaded = new Network(arena, Safetensors.read(arena, file));
      progress.showAccuracy(reloaded.accuracy(test), "reloaded from " + file);
    }
  }

  private static void train(
      Network network, Optimiser optimiser, Images images, Random random, Progress progress) {
    List<Integer> order = images.inOrder();
    int steps = order.size() / BATCH;
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      Collections.shuffle(order, random);
      double loss = 0;
      for (int step = 0; step < steps; step++) {
        List<Integer> batch = order.subList(step * BATCH, (step + 1) * BATCH);
        try (Arena arena = Arena.ofConfined()) {
          Pass pass = network.forward(arena, images.pixels(batch));
          Tensor labels = images.oneHot(batch);
          loss += crossEntropy(arena, pass.probabilities, labels);
          // The rate rises for a tenth of the time, and then falls to 0.
          double time = (epoch + (step + 0.5) / steps) / EPOCHS;
          double rate = PEAK_RATE * Math.min(time / 0.1, (1 - time) / 0.9);
          optimiser.step(network.gradients(arena, pass, labels), rate / BATCH);
        }
        network.repack();
        progress.show(epoch + 1, step + 1, steps, loss / (step + 1));
      }
    }
  }

  private static double crossEntropy(Arena arena, Tensor probabilities, Tensor labels) {
    Tensor ofTheTruth = Tensors.einsum(arena, "bc,bc->b", probabilities, labels);
    return -Tensors.mean(arena, Tensors.log(arena, ofTheTruth)).get();
  }

  /** He's initialisation, which keeps the variance through a ReLU. */
  private static Map<String, Tensor> initialWeights(Arena arena, Random random) {
    Map<String, Tensor> weights = new LinkedHashMap<>();
    weights.put("conv.weight", Tensor.allocate(arena, F32, FILTERS, 1, 5, 5));
    weights.put("hidden.weight", Tensor.allocate(arena, F32, HIDDEN, FEATURES));
    weights.put("output.weight", Tensor.allocate(arena, F32, CLASSES, HIDDEN));
    for (String name : List.copyOf(weights.keySet())) {
      Tensor weight = named(weights, name);
      Vector elements = flat(weight);
      double deviation = Math.sqrt(2.0 * weight.extent(0) / weight.size());
      for (long i = 0; i < weight.size(); i++) {
        elements.set(i, deviation * random.nextGaussian());
      }
      weights.put(name.replace("weight", "bias"), Tensor.allocate(arena, F32, weight.extent(0)));
    }
    return weights;
  }

  private static Tensor named(Map<String, Tensor> tensors, String name) {
    return Objects.requireNonNull(tensors.get(name), name);
  }

  private static Vector flat(Tensor tensor) {
    return tensor.reshape(-1).asVector();
  }

  /** What each layer gave for one batch. */
  private record Pass(
      Tensor images, Tensor maps, Tensor pooled, Tensor hidden, Tensor probabilities) {}

  /** A 5×5 convolution with stride 2, 2×2 max pooling, and two dense layers. */
  static final class Network {
    private final Conv2d conv;
    private final Pool2d pool = Pool2d.max(2, 2);
    private final Dense hidden;
    private final Dense output;

    Network(Arena arena, Map<String, Tensor> weights) {
      conv =
          Conv2d.builder(named(weights, "conv.weight"))
              .bias(named(weights, "conv.bias"))
              .stride(2)
              .padding(2)
              .activation(Activation.RELU)
              .build(arena);
      hidden =
          Dense.builder(named(weights, "hidden.weight"))
              .bias(named(weights, "hidden.bias"))
              .activation(Activation.RELU)
              .build(arena);
      output =
          Dense.builder(named(weights, "output.weight"))
              .bias(named(weights, "output.bias"))
              .build(arena);
    }

    double accuracy(Images images) {
      List<Integer> all = images.inOrder();
      int right = 0;
      for (int start = 0; start < all.size(); start += BATCH) {
        List<Integer> batch = all.subList(start, Math.min(start + BATCH, all.size()));
        try (Arena arena = Arena.ofConfined()) {
          Tensor guesses =
              Tensors.argmax(arena, forward(arena, images.pixels(batch)).probabilities, 1);
          for (int i = 0; i < batch.size(); i++) {
            right += (int) guesses.get(i) == images.labels[batch.get(i)] ? 1 : 0;
          }
        }
      }
      return (double) right / all.size();
    }

    private Pass forward(Arena arena, Tensor images) {
      Tensor maps = conv.forward(arena, images);
      Tensor pooled = pool.forward(arena, maps);
      Tensor units = hidden.forward(arena, pooled.reshape(-1, FEATURES));
      Tensor probabilities = Tensors.softmax(arena, output.forward(arena, units), 1);
      return new Pass(images, maps, pooled, units, probabilities);
    }

    /** Those of the cross-entropy, summed over the batch. */
    private Map<String, Tensor> gradients(Arena arena, Pass pass, Tensor labels) {
      Tensor atOutput = Tensors.subtract(arena, pass.probabilities, labels);
      Tensor atHidden = output.backwardData(arena, atOutput);
      Activation.RELU.backward(pass.hidden, atHidden, atHidden);
      Tensor atPool = hidden.backwardData(arena, atHidden).reshape(pass.pooled.shape());
      // Pooling picks the largest, so the ReLU's gradient can be taken on the smaller tensor.
      Activation.RELU.backward(pass.pooled, atPool, atPool);
      Tensor atConv = pool.backward(arena, pass.maps, atPool);
      return Map.of(
          "conv.weight", conv.backwardWeights(arena, pass.images, atConv),
          "conv.bias", conv.backwardBias(arena, atConv),
          "hidden.weight",
              hidden.backwardWeights(arena, pass.pooled.reshape(-1, FEATURES), atHidden),
          "hidden.bias", hidden.backwardBias(arena, atHidden),
          "output.weight", output.backwardWeights(arena, pass.hidden, atOutput),
          "output.bias", output.backwardBias(arena, atOutput));
    }

    /** The layers keep packed copies of the weights. */
    private void repack() {
      conv.repack();
      hidden.repack();
      output.repack();
    }
  }

  /** Gradient descent with momentum. */
  private static final class Optimiser {
    private final Map<String, Tensor> weights;
    private final Map<String, Tensor> velocities = new LinkedHashMap<>();

    Optimiser(Arena arena, Map<String, Tensor> weights) {
      this.weights = weights;
      weights.forEach((name, w) -> velocities.put(name, Tensor.allocate(arena, F32, w.shape())));
    }

    void step(Map<String, Tensor> gradients, double rate) {
      velocities.forEach(
          (name, velocity) -> {
            Tensors.multiply(velocity, Tensor.scalar(F32, MOMENTUM), velocity);
            Tensors.add(velocity, named(gradients, name), velocity);
            Blas.axpy(-rate, flat(velocity), flat(named(weights, name)));
          });
    }
  }

  /** Labelled images, as the bytes of their IDX files. */
  static final class Images {
    private static final int AREA = SIDE * SIDE;
    // Of the training images' pixels.
    private static final float MEAN = 73;
    private static final float DEVIATION = 90;

    private final byte[] pixels;
    private final byte[] labels;

    private Images(byte[] pixels, byte[] labels) {
      this.pixels = pixels;
      this.labels = labels;
    }

    /** The part is "train" or "t10k". */
    static Images read(Path folder, String part) throws IOException {
      int count = part.equals("train") ? 60_000 : 10_000;
      return new Images(
          readIdx(folder.resolve(part + "-images-idx3-ubyte.gz"), count, SIDE, SIDE),
          readIdx(folder.resolve(part + "-labels-idx1-ubyte.gz"), count));
    }

    List<Integer> inOrder() {
      return new ArrayList<>(IntStream.range(0, labels.length).boxed().toList());
    }

    Tensor pixels(List<Integer> batch) {
      float[] values = new float[batch.size() * AREA];
      for (int i = 0; i < batch.size(); i++) {
        int start = batch.get(i) * AREA;
        for (int j = 0; j < AREA; j++) {
          values[i * AREA + j] = (Byte.toUnsignedInt(pixels[start + j]) - MEAN) / DEVIATION;
        }
      }
      return Tensor.of(values, -1, SIDE, SIDE, 1);
    }

    Tensor oneHot(List<Integer> batch) {
      float[] values = new float[batch.size() * CLASSES];
      for (int i = 0; i < batch.size(); i++) {
        values[i * CLASSES + labels[batch.get(i)]] = 1;
      }
      return Tensor.of(values, -1, CLASSES);
    }

    /** The header is big-endian: 8 for unsigned bytes and the rank in one word, then the shape. */
    private static byte[] readIdx(Path file, int... shape) throws IOException {
      if (!Files.exists(file)) {
        throw new IOException(
            (file + " is missing. On Debian or Ubuntu: sudo apt-get install dataset-fashion-mnist")
                + "\nElsewhere, name the folder of the four .gz files as the second argument.");
      }
      try (DataInputStream in =
          new DataInputStream(new GZIPInputStream(Files.newInputStream(file), 1 << 16))) {
        boolean fits = in.readInt() == 0x800 + shape.length;
        int size = 1;
        for (int extent : shape) {
          fits &= in.readInt() == extent;
          size *= extent;
        }
        byte[] elements = new byte[size];
        if (!fits || in.readNBytes(elements, 0, size) < size || in.read() >= 0) {
          throw new IOException("its type or shape is not that of Fashion-MNIST");
        }
        return elements;
      } catch (IOException e) {
        throw new IOException("cannot read " + file + ": " + e.getMessage(), e);
      }
    }
  }

  /** A bar that is redrawn on a terminal. A file or a pipe gets only its last state, as a line. */
  static final class Progress {
    private static final int WIDTH = 30;

    private final PrintStream out;
    private final boolean isTerminal;
    private final long start = System.nanoTime();

    Progress(PrintStream out, boolean isTerminal) {
      this.out = out;
      this.isTerminal = isTerminal;
    }

    void show(int epoch, int step, int steps, double loss) {
      int filled = WIDTH * step / steps;
      if (step == steps || (isTerminal && filled > WIDTH * (step - 1) / steps)) {
        String bar = "#".repeat(filled) + "-".repeat(WIDTH - filled);
        double seconds = (System.nanoTime() - start) / 1e9;
        String line = "epoch %d/%d [%s] loss %.3f %5.1f s" + (step == steps ? "%n" : "");
        out.printf(Locale.ROOT, (isTerminal ? "\r" : "") + line, epoch, EPOCHS, bar, loss, seconds);
        out.flush();
      }
    }

    void showAccuracy(double accuracy, String when) {
      out.printf(Locale.ROOT, "test accuracy %.2f%% %s%n", 100 * accuracy, when);
    }
  }
}
