package dev.gatun.tensor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EinsumOrderTest {
  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          # A chain that ends in a vector: three products with a vector.
          ab,bc,cd,d->a;          a100 b100 c100 d100;            30000
          # Four indices are transformed one at a time.
          pi,qj,ijkl,rk,sl->pqrs; i10 j10 k10 l10 p10 q10 r10 s10; 400000
          # The textbook's chain of six matrices.
          ab,bc,cd,de,ef,fg->ag;  a30 b35 c15 d5 e10 f20 g25;     15125
          # An outer product of the two small vectors comes first.
          i,j,ijk->k;             i2 j2 k1000;                    4004
          # Each operand is summed before the product.
          ij,kl->;                i100 j100 k100 l100;            20001
          """)
  void knownCasesTakeTheLeastWork(String expression, String extents, double multiplyAdds) {
    Einsum plan = plan(expression, extents);
    assertEquals(multiplyAdds, plan.multiplyAdds(), plan.toString());
  }

  @Test
  void aLongChainIsFollowedFromItsVector() {
    StringJoiner expression = new StringJoiner(",", "", ",O->a");
    StringJoiner extents = new StringJoiner(" ").add("O100");
    for (int i = 0; i < 40; i++) {
      int link = i * 7 % 40;
      expression.add(LETTERS.substring(link, link + 2));
      extents.add(LETTERS.charAt(i) + "100");
    }
    assertEquals(40 * 100 * 100, plan(expression.toString(), extents.toString()).multiplyAdds());
  }

  /** NumPy counts an addition and a multiplication apart, and does not count memory. */
  @Test
  void randomNetworksTakeNoMoreWorkThanNumPysOrder() {
    Random random = new Random(11);
    double logRatios = 0;
    int rounds = 40;
    for (int round = 0; round < rounds; round++) {
      String[] terms = new String[4 + round % 20];
      Arrays.fill(terms, "");
      StringJoiner extents = new StringJoiner(" ");
      for (int edge = 0; edge < terms.length * 3 / 2; edge++) {
        int from = edge % terms.length;
        terms[from] += LETTERS.charAt(edge);
        terms[(from + random.nextInt(1, terms.length)) % terms.length] += LETTERS.charAt(edge);
        extents.add(LETTERS.charAt(edge) + "" + random.nextInt(4, 20));
      }
      String expression = String.join(",", terms) + "->";
      String code =
          """
          e, n = '%s', {w[0]: int(w[1:]) for w in '%s'.split()}
          xs = [np.broadcast_to(1.0, tuple(map(n.get, t))) for t in e[:-2].split(',')]
          report = np.einsum_path(e, *xs, optimize=('greedy', 2**62))[1]
          float(report.split('Optimized FLOP count:')[1].split()[0]) / 2\
          """
              .formatted(expression, extents);
      double ratio = plan(expression, extents.toString()).multiplyAdds() / NumPy.eval(code).get();
      assertTrue(ratio < 1.5, expression + " takes " + ratio + " of NumPy's work");
      logRatios += Math.log(ratio);
    }
    assertTrue(logRatios < 0, "on average it takes " + Math.exp(logRatios / rounds));
  }

  @Test
  void aPlanShowsItsSteps() {
    assertEquals(
        """
        Einsum[ij,jk,kl->i, shape (100,), 20,500 multiply-adds]
          t0(k) = x2(kl)
          t1(j) = x1(jk) * t0(k)
          out(i) = x0(ij) * t1(j)\
        """,
        plan("ij,jk,kl->i", "i100 j100 k100 l5").toString());
  }

  private static Einsum plan(String expression, String extents) {
    return Einsum.plan(
        expression, EinsumTest.operands(expression, extents, EinsumExpressionTest::like));
  }
}
