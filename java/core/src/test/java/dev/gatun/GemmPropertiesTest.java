package dev.gatun;

import static dev.gatun.testing.Matrices.fillWithIntegers;
import static dev.gatun.testing.Matrices.fillWithReals;
import static dev.gatun.testing.Matrices.readOnly;
import static dev.gatun.testing.Ranges.from;

import dev.gatun.testing.Layout;
import dev.gatun.testing.Reference;
import dev.gatun.testing.Shape;
import dev.gatun.testing.Storage;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

/** Products of every shape, layout and kind of memory, plain and packed, against the reference. */
@Tag("kernels")
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class GemmPropertiesTest {
  enum Packed {
    NEITHER,
    A,
    B
  }

  record Placement(Layout layout, Storage storage, boolean readOnly) {}

  record Scalars(double alpha, double beta, boolean wholeNumbers) {}

  record Call(
      DType type,
      Placement a,
      Placement b,
      Placement c,
      Scalars scalars,
      Packed packed,
      int threads,
      long seed) {}

  @Property(seed = "1", tries = 1500)
  void tiny(@ForAll("tinyShapes") Shape shape, @ForAll("calls") Call call) {
    check(shape, call);
  }

  @Property(seed = "2", tries = 1500)
  void small(@ForAll("smallShapes") Shape shape, @ForAll("calls") Call call) {
    check(shape, call);
  }

  @Property(seed = "3", tries = 200)
  void middling(@ForAll("middlingShapes") Shape shape, @ForAll("calls") Call call) {
    check(shape, call);
  }

  @Property(seed = "4", tries = 200)
  void tallOrFlat(@ForAll("tallOrFlatShapes") Shape shape, @ForAll("calls") Call call) {
    check(shape, call);
  }

  @Property(seed = "5", tries = 120)
  void deep(@ForAll("deepShapes") Shape shape, @ForAll("calls") Call call) {
    check(shape, call);
  }

  @Property(seed = "6", tries = 60)
  void oneThinExtent(@ForAll("slabShapes") Shape shape, @ForAll("calls") Call call) {
    check(shape, call);
  }

  @Property(seed = "7", tries = 16)
  void acrossBlocks(@ForAll("blockCrossingShapes") Shape shape, @ForAll("calls") Call call) {
    check(shape, call);
  }

  @Provide
  Arbitrary<Shape> tinyShapes() {
    return shapes(from(0, 9), from(0, 9), from(0, 9));
  }

  @Provide
  Arbitrary<Shape> smallShapes() {
    return shapes(from(1, 70), from(1, 70), from(1, 70));
  }

  @Provide
  Arbitrary<Shape> middlingShapes() {
    return shapes(from(50, 200), from(50, 200), from(0, 200));
  }

  @Provide
  Arbitrary<Shape> tallOrFlatShapes() {
    return eitherWay(shapes(from(500, 6000), from(1, 20), from(0, 40)));
  }

  @Provide
  Arbitrary<Shape> deepShapes() {
    return shapes(from(1, 14), from(1, 14), from(1000, 20_000));
  }

  @Provide
  Arbitrary<Shape> slabShapes() {
    return Arbitraries.oneOf(
        eitherWay(shapes(from(300, 900), from(1, 4), from(300, 900))),
        shapes(from(300, 700), from(300, 700), from(1, 4)));
  }

  @Provide
  Arbitrary<Shape> blockCrossingShapes() {
    return Arbitraries.oneOf(
        shapes(from(380, 560), from(380, 560), from(520, 800)),
        eitherWay(shapes(from(3000, 4200), from(40, 70), from(390, 560))));
  }

  @Provide
  Arbitrary<Call> calls() {
    Arbitrary<Placement> inputs = placements(List.of(Layout.values()), true, false);
    Arbitrary<Scalars> scalars =
        Arbitraries.oneOf(
            scalars(Arbitraries.of(1.0, -1.0, 3.0), Arbitraries.of(0.0, 1.0, -2.0), true),
            scalars(
                Arbitraries.of(1.0, -1.0, 0.7, -1e-9, 3e9, 0.0),
                Arbitraries.of(0.0, 1.0, -0.0, -1.3, 1e-3),
                false));
    return Combinators.combine(
            Arbitraries.of(DType.F32, DType.F64),
            inputs,
            inputs,
            placements(Layout.OF_OUTPUTS, false),
            scalars,
            Arbitraries.of(Packed.NEITHER, Packed.A, Packed.B),
            from(1, 5),
            Arbitraries.longs())
        .as(Call::new);
  }

  private static void check(Shape shape, Call call) {
    double alpha = call.scalars().alpha();
    double beta = call.scalars().beta();
    SplittableRandom random = new SplittableRandom(call.seed());
    try (Arena arena = Arena.ofConfined()) {
      Matrix a = operand(call, call.a(), arena, shape.m(), shape.k(), alpha != 0, random);
      Matrix b = operand(call, call.b(), arena, shape.k(), shape.n(), alpha != 0, random);
      Matrix c = operand(call, call.c(), arena, shape.m(), shape.n(), beta != 0, random);
      Runnable product =
          switch (call.packed()) {
            case NEITHER -> () -> Blas.gemm(alpha, a, b, beta, c);
            case A -> () -> Blas.gemm(alpha, PackedMatrix.left(arena, a), b, beta, c);
            case B -> () -> Blas.gemm(alpha, a, PackedMatrix.right(arena, b), beta, c);
          };
      Threads threads = Threads.on(Thread::startVirtualThread, call.threads());
      Reference.check(alpha, a, b, beta, c, () -> threads.run(product));
    }
  }

  /** An operand that must not be read is left full of NaNs. */
  private static Matrix operand(
      Call call,
      Placement placement,
      Arena arena,
      int rows,
      int columns,
      boolean read,
      SplittableRandom random) {
    Matrix matrix =
        placement.layout().place(placement.storage(), arena, call.type(), rows, columns, random);
    if (read && call.scalars().wholeNumbers()) {
      fillWithIntegers(matrix, random);
    } else if (read) {
      fillWithReals(matrix, random);
    }
    return placement.readOnly() ? readOnly(matrix) : matrix;
  }

  private static Arbitrary<Placement> placements(List<Layout> layouts, Boolean... readOnly) {
    return Combinators.combine(
            Arbitraries.of(layouts), Arbitraries.of(Storage.class), Arbitraries.of(readOnly))
        .as(Placement::new);
  }

  private static Arbitrary<Scalars> scalars(
      Arbitrary<Double> alphas, Arbitrary<Double> betas, boolean wholeNumbers) {
    return Combinators.combine(alphas, betas)
        .as((alpha, beta) -> new Scalars(alpha, beta, wholeNumbers));
  }

  private static Arbitrary<Shape> eitherWay(Arbitrary<Shape> shapes) {
    return Arbitraries.oneOf(shapes, shapes.map(s -> new Shape(s.n(), s.m(), s.k())));
  }

  private static Arbitrary<Shape> shapes(
      Arbitrary<Integer> m, Arbitrary<Integer> n, Arbitrary<Integer> k) {
    return Combinators.combine(m, n, k).as(Shape::new);
  }
}
