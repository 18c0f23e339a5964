package dev.gatun.tensor;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.tensor.Samples.assertClose;
import static dev.gatun.tensor.Samples.assertSame;
import static dev.gatun.tensor.Samples.scattered;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.DType;
import dev.gatun.Threads;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Element-wise operations, reductions, softmax and layer norm, against NumPy. */
@Tag("kernels")
class OperationsTest {
  private interface Ternary<First, Last> {
    Tensor apply(First first, Tensor second, Last last);
  }

  private record Unary(
      String numPy, BiFunction<Arena, Tensor, Tensor> fresh, BinaryOperator<Tensor> into) {}

  private record Binary(String numPy, Ternary<Arena, Tensor> fresh, Ternary<Tensor, Tensor> into) {}

  private record Reduction(
      String numPy, Ternary<Arena, int[]> fresh, Ternary<Tensor, int[]> into) {}

  private static final double[] SPECIALS = {
    Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1, -1, 0
  };

  private final Random random = new Random(7);
  private final Arena arena = Arena.ofAuto();

  @Test
  void arithmeticBroadcastsAndMixesTypes() {
    List<Binary> operations =
        List.of(
            new Binary("add", Tensors::add, Tensors::add),
            new Binary("subtract", Tensors::subtract, Tensors::subtract),
            new Binary("multiply", Tensors::multiply, Tensors::multiply),
            new Binary("divide", Tensors::divide, Tensors::divide),
            new Binary("maximum", Tensors::maximum, Tensors::maximum),
            new Binary("minimum", Tensors::minimum, Tensors::minimum));
    for (int round = 0; round < 120; round++) {
      Binary operation = operations.get(round % operations.size());
      long[] shape = shape(0);
      Tensor x = withSpecials(scattered(random, type(), part(shape)));
      Tensor y = withSpecials(scattered(random, type(), part(shape)));
      // Before version 2, NumPy ignores the type of an operand with no axis.
      String code =
          "t = np.promote_types(a.dtype, b.dtype)\nnp."
              + (operation.numPy + "(a.astype(t), b.astype(t)");
      String what = operation.numPy + " " + x.describe() + " " + y.describe();
      assertSame(NumPy.eval(code + ")", x, y), operation.fresh.apply(arena, x, y), what);
      Tensor out = scattered(random, type(), shape);
      assertSame(NumPy.eval(code + ", out=c)", x, y, out), operation.into.apply(x, y, out), what);
    }
  }

  @Test
  void functionsAgree() {
    List<Unary> functions =
        List.of(
            new Unary("np.maximum(x, 0)", Tensors::relu, Tensors::relu),
            new Unary("x * erfc(-x / 2**0.5) / 2", Tensors::gelu, Tensors::gelu),
            new Unary("1 / (1 + np.exp(-x))", Tensors::sigmoid, Tensors::sigmoid),
            new Unary("np.tanh(x)", Tensors::tanh, Tensors::tanh),
            new Unary("np.exp(x)", Tensors::exp, Tensors::exp),
            new Unary("np.log(x)", Tensors::log, Tensors::log),
            new Unary("np.sqrt(x)", Tensors::sqrt, Tensors::sqrt));
    String start = "import math\nerfc = np.vectorize(math.erfc, 'd')\nx = a.astype('d')\n";
    for (int round = 0; round < 42; round++) {
      Unary function = functions.get(round % functions.size());
      Tensor x = scattered(random, type(), shape(0));
      Tensor result = function.fresh.apply(arena, x);
      assertEquals(x.type(), result.type());
      assertClose(NumPy.eval(start + function.numPy, x), result, 16 * ulp(x), function.numPy);
      assertSame(result, function.into.apply(x, x), "in place");
    }
  }

  @Test
  void reductionsAgree() {
    List<Reduction> reductions =
        List.of(
            new Reduction("sum", Tensors::sum, Tensors::sum),
            new Reduction("mean", Tensors::mean, Tensors::mean),
            new Reduction("max", Tensors::max, Tensors::max));
    for (int round = 0; round < 150; round++) {
      Reduction reduction = reductions.get(round % reductions.size());
      Tensor x = withSpecials(wholeNumbers(shape(0)));
      int[] axes =
          IntStream.range(0, x.rank())
              .filter(_ -> random.nextBoolean())
              .map(axis -> random.nextBoolean() ? axis : axis - x.rank())
              .toArray();
      String code = "a." + reduction.numPy + "(tuple(" + Arrays.toString(axes) + ") or None";
      if (agrees(code + ")", x, () -> reduction.fresh.apply(arena, x, axes))) {
        Tensor kept = NumPy.eval(code + ", keepdims=True)", x);
        Tensor out = scattered(random, x.type(), kept.shape());
        assertSame(kept, reduction.into.apply(x, out, axes), code);
      }
    }
  }

  @Test
  void argmaxFindsTheFirstMaximumOrNaN() {
    for (int round = 0; round < 80; round++) {
      Tensor x = withSpecials(wholeNumbers(shape(1)));
      int axis = random.nextInt(-x.rank(), x.rank());
      String code = "a.argmax(" + axis + ")";
      if (agrees(code, x, () -> Tensors.argmax(arena, x, axis))) {
        Tensor wanted = NumPy.eval(code, x);
        Tensor out = scattered(random, type(), wanted.shape());
        assertClose(wanted, Tensors.argmax(x, axis, out), 0, code);
      }
    }
  }

  @Test
  void softmaxAgrees() {
    String code =
        "e = np.exp(a.astype('d') - a.max(AXIS, keepdims=True, initial=-np.inf))\n"
            + "e / e.sum(AXIS, keepdims=True)";
    for (int round = 0; round < 60; round++) {
      Tensor x = scattered(random, type(), shape(1));
      withSpecials(Samples.fill(x, () -> 1000 + random.nextGaussian()));
      int axis = random.nextInt(-x.rank(), x.rank());
      Tensor result = Tensors.softmax(arena, x, axis);
      assertClose(
          NumPy.eval(code.replace("AXIS", Integer.toString(axis)), x),
          result,
          4 * ulp(x),
          x.describe());
      assertSame(result, Tensors.softmax(x, axis, x), "in place");
    }
  }

  @Test
  void layerNormAgreesFarFromZero() {
    String code =
        "k = dict(axis=tuple(range(-b.ndim, 0)), keepdims=True)\nx = a.astype('d') - 4096\n"
            + "(x - x.mean(**k)) / np.sqrt(x.var(**k) + 0.01) * b + c";
    for (int round = 0; round < 60; round++) {
      long[] shape = shape(1);
      long[] row = Arrays.copyOfRange(shape, random.nextInt(shape.length), shape.length);
      Tensor x = Samples.fill(scattered(random, type(), shape), () -> 4096 + random.nextDouble());
      Tensor scale = scattered(random, type(), row);
      Tensor shift = scattered(random, type(), part(row));
      Tensor result = Tensors.layerNorm(arena, x, scale, shift, 0.01);
      assertEquals(Call.typeOf(x, scale, shift), result.type());
      assertClose(NumPy.eval(code, x, scale, shift), result, 16 * ulp(result), x.describe());
      assertClose(result, Tensors.layerNorm(x, scale, shift, 0.01, x), 4 * ulp(x), "in place");
    }
  }

  @Test
  void copiesAndFillsAgree() {
    for (int round = 0; round < 60; round++) {
      Tensor out = scattered(random, type(), shape(0));
      Tensor x = withSpecials(scattered(random, type(), part(out.shape())));
      assertSame(NumPy.eval("b[...] = a\nb", x, out), Tensors.copy(x, out), x.describe());
      assertSame(NumPy.eval("np.full_like(a, 0.1)", out), Tensors.fill(out, 0.1), out.describe());
    }
  }

  @Test
  void anOutputMayOverlapTheInputs() {
    check("a + a.T", x -> Tensors.add(x, x.transposed(), x));
    check("a - a[0]", x -> Tensors.subtract(x, x.select(0, 0), x));
    check("a * a", x -> Tensors.multiply(x, x, x));
    check("np.maximum(a[:-1], 0)", x -> Tensors.relu(x.slice(0, 0, -1), x.slice(0, 1, 70)));
    check("a.T", x -> Tensors.copy(x.transposed(), x));
    check("a.sum(1)", x -> Tensors.sum(x, x.select(0, -1), 1));
    Tensor x = Samples.random(random, F64, 70, 70);
    Tensor scale = Samples.random(random, F64, 70, 70);
    Tensor wanted = Tensors.layerNorm(arena, x, scale, scale, 0);
    assertSame(wanted, Tensors.layerNorm(x, scale, scale, 0, scale), "over the scale");
    wanted = Tensors.layerNorm(arena, x, x, x, 0);
    assertSame(wanted, Tensors.layerNorm(x, x, x, 0, x), "over all three");
  }

  @Test
  void takesSixtyFourAxes() {
    long[] shape = new long[Shapes.MAX_RANK];
    Arrays.setAll(shape, axis -> axis % 7 == 0 ? 2 : 1);
    Tensor x = wholeNumbers(new long[] {1024});
    Tensor deep = x.reshape(shape);
    Tensor sum = Tensors.add(arena, deep, deep.transposed());
    assertSame(NumPy.eval("b = a.reshape([2] * 10)\n(b + b.T).ravel()", x), sum.reshape(-1), "add");
    Tensor sums = Tensors.sum(arena, deep, 0, 63).reshape(-1);
    assertSame(NumPy.eval("a.reshape(2, 256, 2).sum((0, 2))", x), sums, "sum");
  }

  @Test
  void theBitsDoNotDependOnThreads() {
    Tensor x = Samples.random(random, F32, 700, 701);
    Tensor row = x.select(0, 0);
    List<Supplier<Tensor>> operations =
        List.of(
            () -> Tensors.gelu(arena, x.transposed()),
            () -> Tensors.sum(arena, x.broadcastTo(3, 700, 701)),
            () -> Tensors.mean(arena, x.broadcastTo(3, 700, 701), 0, 1),
            () -> Tensors.softmax(arena, x, 1),
            () -> Tensors.layerNorm(arena, x, row, row, 0));
    for (Supplier<Tensor> operation : operations) {
      AtomicInteger helpers = new AtomicInteger();
      Executor executor =
          task -> {
            helpers.incrementAndGet();
            Thread.ofPlatform().daemon().start(task);
          };
      float[] alone = Threads.atMost(1).call(operation).toFloatArray();
      assertArrayEquals(alone, Threads.on(executor, 5).call(operation).toFloatArray());
      assertTrue(helpers.get() > 0, "no helper was asked");
    }
  }

  /** An output this large passes the caches by, from the first aligned place in each row. */
  @Test
  void streamsAHugeOutput() {
    float[] row = Samples.random(random, F32, 2051).toFloatArray();
    float[] column = Samples.random(random, F32, 2048).toFloatArray();
    float[] wanted = new float[column.length * row.length];
    for (int i = 0; i < wanted.length; i++) {
      wanted[i] = column[i / row.length] - row[i % row.length];
    }
    float[] out = new float[wanted.length];
    Tensors.subtract(Tensor.of(column, -1, 1), Tensor.of(row), Tensor.of(out, -1, row.length));
    assertArrayEquals(wanted, out);
  }

  private void check(String numPy, UnaryOperator<Tensor> operation) {
    Tensor x = wholeNumbers(new long[] {70, 70});
    assertSame(NumPy.eval(numPy, x), operation.apply(x), numPy);
  }

  /** Returns false if both refuse. */
  private static boolean agrees(String numPy, Tensor x, Supplier<Tensor> operation) {
    String what = numPy + " " + x.describe();
    try {
      assertSame(NumPy.eval(numPy, x), operation.get(), what);
      return true;
    } catch (NumPy.Refusal _) {
      assertThrows(IllegalArgumentException.class, operation::get, what);
      return false;
    }
  }

  private DType type() {
    return random.nextBoolean() ? F32 : F64;
  }

  private long[] shape(int leastRank) {
    long[] extents = {1, 2, 3, 3, 7, 16, 37, 70, 300};
    long[] shape = new long[random.nextInt(leastRank, 5)];
    do {
      Arrays.setAll(
          shape, _ -> random.nextInt(25) == 0 ? 0 : extents[random.nextInt(extents.length)]);
    } while (Shapes.size(shape) > 3000);
    return shape;
  }

  /** A shape that broadcasts to this one. */
  private long[] part(long[] shape) {
    int missing = random.nextBoolean() ? 0 : random.nextInt(shape.length + 1);
    return Arrays.stream(shape).skip(missing).map(n -> random.nextInt(4) == 0 ? 1 : n).toArray();
  }

  /** Their sums are exact in any order, and their maxima tie. */
  private Tensor wholeNumbers(long[] shape) {
    return Samples.fill(scattered(random, type(), shape), () -> random.nextInt(-9, 10));
  }

  private Tensor withSpecials(Tensor x) {
    for (int left = x.size() == 0 ? 0 : random.nextInt(6); left > 0; left--) {
      long[] index = Arrays.stream(x.shape()).map(random::nextLong).toArray();
      x.set(index, SPECIALS[random.nextInt(SPECIALS.length)]);
    }
    return x;
  }

  private static double ulp(Tensor x) {
    return x.type() == F32 ? Math.ulp(1f) : Math.ulp(1.0);
  }
}
