package dev.gatun.tensor;

import static dev.gatun.DType.F64;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrowsExactly;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What einsum and matmul accept, and what they say of the rest. */
class EinsumExpressionTest {
  private static final Tensor A = like(2, 3);
  private static final Tensor B = like(3, 4);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ij,\tjk -> ik\r\n",
        "ij,jk→ik",
        "i\u00a0j,\u202fj k\u2009⟶ ik",
        "\ufeffij,jk\u200b",
        "…j,jk->…k"
      })
  void pastedExpressionsWork(String expression) {
    assertArrayEquals(new long[] {2, 4}, Einsum.plan(expression, A, B).shape());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '#',
      textBlock =
          """
          ij,j1->i;         4; "1" is not an index
          ij,jк->i;         4; U+043A (CYRILLIC SMALL LETTER KA) is not an index
          ij，jk;           2; U+FF0C (FULLWIDTH COMMA)
          'ij,jk->ik';      0; a quotation mark
          ij,jk->ik”;       9; a quotation mark
          ij,jk-;           5; a shell
          ij,jk=>ik;        5; is written "->"
          ij,jk- >ik;       5; is written "->"
          ij,jk->i->k;      8; only one "->"
          ij,jk->i,k;       8; there is one output
          ij,..k;           3; a dot must be part of "..."
          ...i...,jk;       4; only one "..."
          ij,jk->iki;       9; the output has index i twice
          ij,jk->iK;        8; the output's index K is in no operand
          ij,jk,kl;         6; has 3 operands, but 2 were given
          ij->i;            0; has 1 operand, but 2 were given
          ij, jkl;          4; "jkl" names 3 axes, but operand 1 has the shape (3, 4)
          i,jk;             0; "i" names 1 axis, but operand 0 has the shape (2, 3)
          ...j,jk->k;       9; the output needs a "..."
          """)
  void aMistakeIsPointedAt(String expression, int place, String cause) {
    String[] lines = refusal(expression, A, B).split("\n", -1);
    assertTrue(lines[0].contains(cause), lines[0]);
    assertEquals("  " + expression, lines[1]);
    assertEquals(" ".repeat(2 + place) + "^", lines[2]);
  }

  @Test
  void extentsThatDisagreeAreNamed() {
    assertEquals(
        """
        index j has the extent 3 in operand 0 (axis 1 of shape (2, 3)), \
        but 4 in operand 1 (axis 1 of shape (3, 4))
          ij, kj
           ^   ^\
        """,
        refusal("ij,\tkj", A, B));
    assertIllegal(() -> Einsum.plan("ii", like(1, 3)), "index i has the extent 1", "but 3");
    assertIllegal(() -> Einsum.plan("ii", like(0, 3)), "index i has the extent 0", "but 3");
    assertIllegal(() -> Einsum.plan("...,...", A, B), "\"...\" has the extent 2", "but 3");
  }

  @Test
  void matmulNamesBothShapes() {
    Arena arena = Arena.ofAuto();
    assertIllegal(() -> Tensors.matmul(arena, B, A), "(3, 4) and b (2, 3)", "4 and 2, differ");
    assertIllegal(() -> Tensors.matmul(arena, like(), A), "no scalar");
    assertIllegal(
        () -> Tensors.matmul(arena, like(5, 2, 3), like(6, 3, 4)), "(5, 2, 3)", "do not broadcast");
  }

  @Test
  void limitsAreStated() {
    assertIllegal(() -> Einsum.plan(" ".repeat(65_537), A), "at most 65536 characters");
    String many = refusal("i,".repeat(256) + "i", A);
    assertTrue(many.contains("at most 256 operands") && many.length() < 200, many);
    assertIllegal(() -> Einsum.plan("i,j", like(1L << 30), like(1L << 30)), "more than 2^48");
    Tensor big = like(1 << 16, 1 << 16, 1 << 16);
    assertIllegal(() -> Einsum.plan("abc,ade,bdf,cef->", big, big, big, big), "an intermediate");
    long[] twos = new long[26];
    Arrays.fill(twos, 2);
    String letters = "abcdefghijklmnopqrstuvwxyz,ABCDEFGHIJKLMNOPQRSTUVWXYZ,...->...";
    assertIllegal(() -> Einsum.plan(letters, like(twos), like(twos), like(twos)), "64 indices");
  }

  @Test
  @SuppressWarnings("NullAway")
  void nullIsRefusedByName() {
    assertNullRefused("expression", () -> Einsum.plan(null, A));
    assertNullRefused("operand 1", () -> Einsum.plan("ij,jk", A, null));
    assertNullRefused("out", () -> Tensors.einsum("ij", new Tensor[] {A}, null));
    assertNullRefused("b", () -> Tensors.matmul(Arena.ofAuto(), A, null));
  }

  @Test
  void anyTextIsPlannedOrPointedAt() {
    Random random = new Random(3);
    int[] points = "ijk,,..->> …→'\t\0\ud800😀é".codePoints().toArray();
    for (int round = 0; round < 5000; round++) {
      int[] text = random.ints(random.nextInt(9), 0, points.length).map(i -> points[i]).toArray();
      try {
        assertTrue(Einsum.plan(new String(text, 0, text.length), A, B).shape().length <= 4);
      } catch (IllegalArgumentException e) {
        assertEquals(3, e.getMessage().lines().count(), e.getMessage());
        assertTrue(e.getMessage().endsWith("^"), e.getMessage());
      }
    }
  }

  /** Ones, of any size, in no memory. */
  static Tensor like(long... shape) {
    return Tensor.scalar(F64, 1).broadcastTo(shape);
  }

  private static String refusal(String expression, Tensor... operands) {
    return String.valueOf(
        assertThrowsExactly(IllegalArgumentException.class, () -> Einsum.plan(expression, operands))
            .getMessage());
  }
}
