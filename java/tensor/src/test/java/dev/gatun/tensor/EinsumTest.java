package dev.gatun.tensor;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.testing.Refusals.assertIllegal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.DType;
import dev.gatun.Threads;
import dev.gatun.testing.Pages;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The results of einsum and matmul. Small integers make them exact in any order. */
class EinsumTest {
  private static final String LETTERS = "abcAZz";

  private final Random random = new Random(7);
  private final Arena arena = Arena.ofAuto();

  @Test
  void randomExpressionsAgreeWithNumPy() {
    int refused = 0;
    int rounds = 2500;
    for (int round = 0; round < rounds; round++) {
      long[] extents = random.longs(LETTERS.length(), 0, 30).map(EinsumTest::small).toArray();
      long[] broadcast = random.longs(2, 0, 30).map(EinsumTest::small).toArray();
      Tensor[] operands = new Tensor[1 + random.nextInt(4)];
      StringJoiner inputs = new StringJoiner(random.nextBoolean() ? "," : " , ");
      boolean hasEllipses = random.nextInt(3) == 0;
      for (int i = 0; i < operands.length; i++) {
        List<Long> shape = new ArrayList<>();
        inputs.add(anySubscripts(extents, hasEllipses ? broadcast : new long[0], shape));
        operands[i] = integers(anyType(), shape.stream().mapToLong(Long::longValue).toArray());
      }
      String expression = withAnyTypo(inputs + anyOutput(inputs.toString(), hasEllipses));
      refused += agreesOnEinsum(expression, "False", operands) ? 0 : 1;
    }
    assertTrue(refused > rounds / 20 && refused < rounds / 2, refused + " were refused");
  }

  @Tag("kernels")
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ik,kj->ij;          i70 j50 k90
          bik,bkj->bij;       b5 i20 j9 k30
          ikb,kjb->ijb;       b20 i20 j9 k30
          aebf,dfce->abcd;    a9 b17 c8 d12 e25 f24
          dbea,ec->abcd;      a20 b7 c24 d50 e16
          bqhd,bkhd->bhqk;    b2 h3 q50 k40 d16
          ik,bkj->bij;        b100 i8 j8 k8
          ij,ij->i;           i300 j70
          ij,ij->j;           i300 j70
          ij,ji->;            i300 j70
          ij,ij->;            i300 j70
          ijk,kj->i;          i40 j30 k20
          ij,j->i;            i300 j70
          ij,i->j;            i300 j70
          ij,ji->ij;          i100 j70
          i,j->ji;            i100 j70
          iij,jkk->ik;        i30 j20 k25
          ijk,kl->l;          i30 j20 k25 l4
          ia,jb,kc,abc->ijk;  i9 j10 k11 a12 b13 c14
          """)
  void largerContractionsAgreeWithNumPy(String expression, String extents) {
    for (DType type : List.of(F32, F64)) {
      Tensor[] operands = operands(expression, extents, shape -> integers(type, shape));
      assertTrue(agreesOnEinsum(expression, "True", operands));
      Arrays.setAll(operands, i -> Tensors.copy(arena, operands[i]));
      assertTrue(agreesOnEinsum(expression, "True", operands));
    }
  }

  @Test
  void randomProductsAgreeWithNumPysMatmul() {
    int refused = 0;
    for (int round = 0; round < 800; round++) {
      long[] all = random.longs(5, 0, 30).map(EinsumTest::small).toArray();
      Tensor a = integers(anyType(), anyEnding(all[0], all[1], all[2], all[3]));
      Tensor b =
          random.nextInt(5) == 0
              ? integers(anyType(), all[3])
              : integers(anyType(), anyEnding(all[0], all[1], all[3], all[4]));
      Function<Tensor, Tensor> into = out -> Tensors.matmul(a, b, out);
      String what = a.describe() + " @ " + b.describe();
      refused += agrees("a @ b", () -> Tensors.matmul(arena, a, b), into, what, a, b) ? 0 : 1;
    }
    assertTrue(refused > 40 && refused < 500, refused + " were refused");
  }

  @Test
  void manyOperandsAreContractedGreedily() {
    Tensor swap = Tensor.of(new double[] {0, 1, 1, 1}, 2, 2);
    StringJoiner chain = new StringJoiner(",", "", "->AO");
    for (char letter = 'A'; letter < 'O'; letter++) {
      chain.add(letter + "" + (char) (letter + 1));
    }
    Tensor[] operands = Collections.nCopies(14, swap).toArray(Tensor[]::new);
    Tensor fibonacci = Tensors.einsum(arena, chain.toString(), operands);
    assertArrayEquals(new double[] {233, 377, 377, 610}, fibonacci.toDoubleArray());

    Tensor[] most = Collections.nCopies(256, Tensor.of(new double[] {1, 2})).toArray(Tensor[]::new);
    assertEquals(0x1p256, Tensors.einsum(arena, "i,".repeat(255) + "i->i", most).get(1));
  }

  @Test
  void nonFiniteValuesSpreadAsInNumPy() {
    Tensor a = integers(F64, 5, 6, 7);
    Tensor b = integers(F64, 7, 4, 5);
    a.set(new long[] {1, 2, 3}, Double.NaN);
    a.set(new long[] {2, 4, 1}, Double.POSITIVE_INFINITY);
    for (String expression : List.of("imk,kni->mn", "imk,kni->imn", "imk,kni->nkmi")) {
      assertTrue(agreesOnEinsum(expression, "False", a, b));
    }
  }

  @Test
  void anOutputMayOverlapTheInputs() {
    for (String expression : List.of("ijk,klj->lik", "ijk->kij", "ijk,jkl,lim->mjk")) {
      Tensor x = integers(F64, 9, 9, 9);
      Tensor[] operands = new Tensor[expression.split(",", -1).length];
      Arrays.fill(operands, x);
      Tensor expected = Tensors.einsum(arena, expression, operands);
      Samples.assertSame(expected, Tensors.einsum(expression, operands, x), expression);
    }
    Tensor square = integers(F32, 80, 80);
    Tensor expected = Tensors.matmul(arena, square, square);
    Samples.assertSame(expected, Tensors.matmul(square, square, square), "matmul");
  }

  @Test
  void aResultIsNeverAViewOfAnOperand() {
    Tensor x = Tensor.of(new double[] {1, 2, 3, 4}, 2, 2);
    Tensors.einsum(arena, "ii->i", x).set(new long[] {0}, 9);
    assertEquals(1, x.get(0, 0));
  }

  @Test
  void operandsMaySpanMoreThanAnIntCounts() {
    try (Arena pages = Arena.ofConfined()) {
      long far = (1L << 32) + 5;
      long[] shape = {2, 3, 4};
      long[] strides = {far, 1, 7};
      Tensor wide = Tensor.strided(Pages.untouched(pages, 4 * far + 400), F32, 0, shape, strides);
      Tensor a = integers(F32, shape);
      Tensor b = integers(F32, 4, 4);
      Tensors.copy(a, wide);
      Tensor expected = Tensors.einsum(arena, "ijk,kl->ijl", a, b);
      Samples.assertSame(expected, Tensors.einsum(arena, "ijk,kl->ijl", wide, b), "an input");
      Samples.assertSame(expected, Tensors.einsum("ijk,kl->ijl", new Tensor[] {a, b}, wide), "out");
    }
  }

  @Tag("kernels")
  @Test
  void aPlanGivesTheSameBitsOnAnyThreadsAndToManyCallers() throws Exception {
    String expression = "aebf,dfce,dg->gcba";
    Tensor[] operands =
        operands(expression, "a20 b14 c12 d20 e24 f25 g30", s -> Samples.random(random, F32, s));
    Einsum plan = Einsum.plan(expression, operands);
    Tensor alone = Threads.atMost(1).call(() -> plan.run(arena, operands));
    Tensor exact =
        NumPy.eval(
            "np.einsum('" + expression + "', a * np.ones(1), b, c, optimize=True)", operands);
    Samples.assertClose(exact, alone, 1e-3, expression);
    try (ExecutorService pool = Executors.newCachedThreadPool()) {
      List<Future<Tensor>> results = new ArrayList<>();
      for (int count = 1; count <= 8; count++) {
        Threads threads = Threads.on(pool, count);
        results.add(pool.submit(() -> threads.call(() -> plan.run(arena, operands))));
      }
      for (Future<Tensor> result : results) {
        assertEquals(-1, alone.segment().mismatch(result.get().segment()));
      }
    }
  }

  @Test
  void aPlanTakesOtherTypesAndStridesButNoOtherShapes() {
    Einsum plan =
        Einsum.plan("ij,jk,k", integers(F32, 2, 3), integers(F32, 3, 4), integers(F32, 4));
    plan.shape()[0] = 9;
    assertArrayEquals(new long[] {2}, plan.shape());
    Tensor a = integers(F64, 3, 2).transposed();
    Tensor b = integers(F32, 4).broadcastTo(3, 4);
    Tensor c = integers(F64, 4);
    Tensor[] operands = {a, b, c};
    Samples.assertClose(NumPy.eval("a @ b @ c", operands), plan.run(arena, operands), 0, "again");
    assertSame(b, operands[1]);
    assertIllegal(() -> plan.run(arena, a, b), "is 3, not 2");
    assertIllegal(() -> plan.run(arena, a, a, c), "operand 1 has the shape (2, 3)", "for (3, 4)");
    assertIllegal(() -> plan.run(operands, c), "out must have the shape (2,)");
  }

  @Test
  void idleMemoryIsUsedAgainAndBounded() {
    long bytes = EinsumScratch.MAX_IDLE_BYTES * 5 / 8;
    EinsumScratch first = EinsumScratch.take(bytes);
    first.close();
    assertSame(first, EinsumScratch.take(bytes - 1));
    EinsumScratch second = EinsumScratch.take(bytes);
    first.close();
    second.close();
    assertEquals(bytes, EinsumScratch.idleBytes());
    assertThrows(IllegalStateException.class, () -> first.memory().fill((byte) 0));
  }

  /** The extents are written as "i3 j4". */
  static Tensor[] operands(String expression, String extents, Function<long[], Tensor> make) {
    long[] extentOf = new long[128];
    for (String word : extents.split(" ", -1)) {
      extentOf[word.charAt(0)] = Long.parseLong(word.substring(1));
    }
    return Stream.of(expression.split("->", -1)[0].split(",", -1))
        .map(letters -> make.apply(letters.chars().mapToLong(c -> extentOf[c]).toArray()))
        .toArray(Tensor[]::new);
  }

  private boolean agreesOnEinsum(String expression, String optimize, Tensor... operands) {
    String names = "a,b,c,d".substring(0, 2 * operands.length - 1);
    // Before version 2, NumPy lets an operand with no axis leave the type as it is.
    String code =
        ("t = np.result_type(*[x.dtype for x in [" + names + "]])\n")
            + ("np.einsum('"
                + expression
                + "', "
                + names
                + ", dtype=t, optimize="
                + optimize
                + ")");
    return agrees(
        code,
        () -> Tensors.einsum(arena, expression, operands),
        out -> Tensors.einsum(expression, operands, out),
        expression + " of " + Stream.of(operands).map(Tensor::describe).toList(),
        operands);
  }

  /** Returns false if both refuse. */
  private boolean agrees(
      String code,
      Supplier<Tensor> fresh,
      Function<Tensor, Tensor> into,
      String what,
      Tensor... operands) {
    Tensor expected;
    try {
      expected = NumPy.eval(code, operands);
    } catch (NumPy.Refusal refusal) {
      assertTrue(refusal.getMessage().startsWith("ValueError"), refusal.getMessage());
      assertThrows(IllegalArgumentException.class, fresh::get, what + refusal.getMessage());
      return false;
    }
    Tensor result = fresh.get();
    assertEquals(expected.type(), result.type(), what);
    assertTrue(result.isContiguous(), what);
    // A tolerance of almost nothing, so that the sign of a zero is free.
    Samples.assertClose(expected, result, Double.MIN_VALUE, what);
    Tensor out = Samples.scattered(random, anyType(), expected.shape());
    assertSame(out, into.apply(out));
    Samples.assertClose(expected, out, Double.MIN_VALUE, what + " into " + out.describe());
    return true;
  }

  private String anySubscripts(long[] extents, long[] broadcast, List<Long> shape) {
    StringBuilder text = new StringBuilder();
    int letters = random.nextInt(4);
    int ellipsis = broadcast.length > 0 ? random.nextInt(letters + 2) : -1;
    for (int place = 0; place <= letters; place++) {
      if (place == ellipsis) {
        text.append("...");
        for (int axis = random.nextInt(broadcast.length + 1); axis < broadcast.length; axis++) {
          shape.add(mostly(broadcast[axis]));
        }
      }
      if (place < letters) {
        int letter = random.nextInt(LETTERS.length());
        text.append(LETTERS.charAt(letter));
        // NumPy forgets the first extent of a diagonal if it is 0, and then reads out of bounds.
        shape.add(extents[letter] == 0 ? 0 : mostly(extents[letter]));
      }
    }
    return text.toString();
  }

  private String anyOutput(String inputs, boolean hasEllipses) {
    List<String> parts = new ArrayList<>();
    for (String letter : LETTERS.split("", -1)) {
      if (inputs.contains(letter) && random.nextBoolean()) {
        parts.add(letter);
      }
    }
    if (random.nextInt(8) < (hasEllipses ? 7 : 1)) {
      parts.add("...");
    }
    Collections.shuffle(parts, random);
    return random.nextInt(3) == 0 ? "" : "->" + String.join("", parts);
  }

  private String withAnyTypo(String expression) {
    if (random.nextInt(6) != 0) {
      return expression;
    }
    int place = random.nextInt(expression.length() + 1);
    List<String> typos = List.of("", " ", ".", "...", ",", "-", ">", "->", "a", "Z", "q", "1", "_");
    return expression.substring(0, place)
        + typos.get(random.nextInt(typos.size()))
        + expression.substring(Math.min(place + random.nextInt(2), expression.length()));
  }

  private long[] anyEnding(long... shape) {
    long[] ending = Arrays.copyOfRange(shape, Math.max(0, random.nextInt(-6, 10) / 2), 4);
    Arrays.setAll(ending, axis -> mostly(ending[axis]));
    return ending;
  }

  private long mostly(long extent) {
    int draw = random.nextInt(60);
    return draw == 0 ? extent + 1 : draw < 8 ? 1 : extent;
  }

  /** From a number below 30, an extent that is seldom 0. */
  private static long small(long draw) {
    return draw == 0 ? 0 : 1 + draw % 5;
  }

  private DType anyType() {
    return random.nextInt(3) == 0 ? F64 : F32;
  }

  private Tensor integers(DType type, long... shape) {
    return Samples.fill(Samples.scattered(random, type, shape), () -> random.nextInt(-2, 4));
  }
}
