package dev.gatun.testing;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gatun.Complex;
import dev.gatun.DType;
import dev.gatun.testing.Operand.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * One call of a {@link Routine}, with layouts, flags, scalars and values that follow from a seed.
 * Whatever the call must not read is NaN.
 */
public final class Trial {
  /** What the operands hold. */
  public enum Numbers {
    /** Sums are exact in any order, so the result must equal the reference's. */
    WHOLE,
    /** Sums round, so their bits depend on the order of addition. No scalar is 0. */
    ROUNDING
  }

  /** What a call has left behind. */
  public record Bits(List<byte[]> outputs, Complex result) {}

  private static final double[] SCALAR_PARTS = {1, -1, 2, -0.5, 1, 0};
  private static final Complex[] PIVOTS = {
    new Complex(1, 0), new Complex(-2, 0), new Complex(4, 0), new Complex(0, 2), new Complex(1, -1)
  };

  public final Routine routine;
  public final List<Operand> operands = new ArrayList<>();
  public Complex alpha;
  public Complex beta;
  public boolean complexScalars;

  final DType type;
  final int m;
  final int n;

  /** The depth of a product, or a bandwidth. */
  final int k;

  final SplittableRandom random;

  /** Elements of a double are too large for a float to hold their products. */
  int largest;

  private final Numbers numbers;
  private final Room room;
  private final long seed;
  private final Map<Operand, Supplier<Values>> expectations = new LinkedHashMap<>();
  private Runnable call;
  private Supplier<Complex> expectedResult;
  private double resultUlps;
  private Complex result;

  public Trial(Routine routine, DType type, Shape shape, Numbers numbers, Room room, long seed) {
    this.routine = routine;
    this.type = type;
    this.m = shape.m();
    this.n = shape.n();
    this.k = shape.k();
    this.numbers = numbers;
    this.room = room;
    this.seed = seed;
    this.random = new SplittableRandom(seed);
    this.largest = Storage.isSingle(type) ? 3 : 9000;
    this.complexScalars = random.nextInt(4) != 0 == type.isComplex();
    this.alpha = scalar();
    this.beta = scalar();
    routine.define(this);
    operands.forEach(Operand::remember);
  }

  public void run() {
    call.run();
  }

  /** Runs the call, and compares it with the reference. */
  public void check() {
    Map<Operand, Values> expected = new LinkedHashMap<>();
    expectations.forEach((operand, values) -> expected.put(operand, values.get()));
    run();
    String what = toString();
    for (Operand operand : operands) {
      if (operand.isOutput) {
        operand.assertHolds(expected.get(operand), what);
      } else {
        operand.assertUnchanged(what);
      }
    }
    if (expectedResult != null) {
      Complex wanted = expectedResult.get();
      double ulp =
          Storage.isSingle(type) ? Math.ulp((float) wanted.real()) : Math.ulp(wanted.real());
      assertEquals(wanted.real(), result.real(), resultUlps * ulp, what);
      assertEquals(wanted.imaginary(), result.imaginary(), 0, what);
    }
  }

  /** Runs the call on the operands as they first were. */
  public Bits rerun() {
    outputs().forEach(Operand::restore);
    run();
    return bits();
  }

  public Bits bits() {
    return new Bits(
        outputs().stream().map(output -> output.memory.toArray(JAVA_BYTE)).toList(), result);
  }

  public void assertGives(Bits expected) {
    assertSameBits(expected, rerun());
  }

  public void assertSameBits(Bits expected, Bits actual) {
    assertEquals(expected.result(), actual.result(), this::toString);
    for (int i = 0; i < expected.outputs().size(); i++) {
      if (!Arrays.equals(expected.outputs().get(i), actual.outputs().get(i))) {
        assertArrayEquals(expected.outputs().get(i), actual.outputs().get(i), toString());
      }
    }
  }

  public List<Operand> outputs() {
    return operands.stream().filter(operand -> operand.isOutput).toList();
  }

  @Override
  public String toString() {
    return routine + " with seed " + seed + ", alpha " + alpha + ", beta " + beta + ", " + operands;
  }

  /** An input that alpha multiplies. A matrix may be conjugated. */
  Operand input(String name, Kind kind, int rows, int columns) {
    Operand input = add(name, false, kind, rows, columns);
    input.conjugated = kind != Kind.VECTOR && random.nextBoolean();
    return isZero(alpha) ? input : filled(input);
  }

  /** A triangle of a symmetric or Hermitian input. */
  Operand mirroredInput(Kind kind, int order, boolean hermitian) {
    return withRealDiagonal(input("a", kind, order, order), hermitian, Double.NaN);
  }

  /** A triangular input, by which whole numbers divide exactly and others stay in range. */
  Operand triangularInput(Kind kind, int order) {
    Operand a = add("a", false, kind, order, order);
    a.conjugated = random.nextBoolean();
    a.unit = random.nextBoolean();
    double scale = numbers == Numbers.WHOLE ? 1 : 1.0 / order;
    if (!isZero(alpha)) {
      a.fill((i, j) -> i == j ? PIVOTS[random.nextInt(type.isComplex() ? 5 : 3)] : element(scale));
    }
    return a;
  }

  /** An output that beta multiplies. */
  Operand output(String name, Kind kind, int rows, int columns) {
    Operand output = add(name, true, kind, rows, columns);
    return isZero(beta) ? output : filled(output);
  }

  /** A triangle of a symmetric or Hermitian output. A call that does nothing leaves it as it is. */
  Operand mirroredOutput(String name, Kind kind, int depth, boolean hermitian) {
    double imaginary = isZero(alpha) || depth == 0 ? 0 : Double.NaN;
    return withRealDiagonal(output(name, kind, n, n), hermitian, imaginary);
  }

  /** For an operation that has no alpha. */
  void withoutAlpha() {
    alpha = new Complex(1, 0);
  }

  /** For an operation that has no beta. */
  void withoutBeta() {
    beta = new Complex(1, 0);
  }

  boolean isExact() {
    return numbers == Numbers.WHOLE;
  }

  void calls(Runnable only) {
    call = only;
  }

  void calls(Runnable withDoubles, Runnable withComplex) {
    call = () -> (complexScalars ? withComplex : withDoubles).run();
  }

  void expects(Operand output, Supplier<Values> values) {
    expectations.put(output, values);
  }

  void returns(Supplier<Complex> actual, Supplier<Complex> expected, double ulps) {
    call = () -> result = actual.get();
    expectedResult = expected;
    resultUlps = ulps;
  }

  private Operand add(String name, boolean isOutput, Kind kind, int rows, int columns) {
    operands.add(new Operand(name, isOutput, kind, type, rows, columns, k, room, random));
    return operands.getLast();
  }

  private Operand filled(Operand operand) {
    operand.fill((_, _) -> element(1));
    return operand;
  }

  private static Operand withRealDiagonal(Operand triangle, boolean hermitian, double imaginary) {
    for (int i = 0; hermitian && i < triangle.rows; i++) {
      triangle.set(i, i, new Complex(triangle.get(i, i).real(), imaginary));
    }
    return triangle;
  }

  private Complex element(double scale) {
    return new Complex(scale * part(), type.isComplex() ? scale * part() : 0);
  }

  private double part() {
    return isExact() ? random.nextInt(-largest, largest + 1) : random.nextDouble(-1, 1);
  }

  private Complex scalar() {
    boolean imaginary = complexScalars && type.isComplex() && random.nextInt(3) != 0;
    return new Complex(scalarPart(), imaginary ? scalarPart() : 0);
  }

  private double scalarPart() {
    return isExact() ? SCALAR_PARTS[random.nextInt(SCALAR_PARTS.length)] : random.nextDouble(1, 2);
  }

  private static boolean isZero(Complex z) {
    return z.real() == 0 && z.imaginary() == 0;
  }
}
