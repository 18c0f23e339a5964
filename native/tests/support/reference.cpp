#include "support/reference.h"

#include "support/number.h"
#include "support/report.h"
#include "support/settings.h"

namespace gatun::test {

template <class T>
void expect_within_bound(const Inputs<T>& inputs, const Matrix<T>& c) {
  const Wide alpha = static_cast<T>(inputs.scalars.alpha);
  const Wide beta = static_cast<T>(inputs.scalars.beta);
  const Index depth = alpha == 0 ? 0 : inputs.a.columns();
  // However the sum is split, a term meets at most its product, alpha, and k additions.
  const Wide factor = error_factor(kType<T>, depth + 2);
  for (Index j = 0; j < c.columns(); ++j) {
    for (Index i = 0; i < c.rows(); ++i) {
      Wide sum = 0;
      Wide magnitudes = 0;
      for (Index p = 0; p < depth; ++p) {
        const Wide term = Wide{inputs.a.get(i, p)} * inputs.b.get(p, j);
        sum += term;
        magnitudes += __builtin_fabsl(term);
      }
      const Wide scale = depth == 0 ? 0 : alpha;
      const Wide kept = beta == 0 ? 0 : beta * inputs.old_c.get(i, j);
      const Wide reference = scale * sum + kept;
      const Wide bound = factor * (__builtin_fabsl(scale) * magnitudes + __builtin_fabsl(kept));
      if (!acceptable(c.get(i, j), reference, bound)) {
        const Note note("element", {{"row", i},
                                    {"column", j},
                                    {"1000*result", thousandths(c.get(i, j))},
                                    {"1000*reference", thousandths(static_cast<T>(reference))}});
        fail("an element is outside the error bound");
      }
    }
  }
}

// Freivalds' test: both sides times a random vector, which has no zero for an error to hide behind.
// Every sum is a multiple of a quarter far below 2^51, so doubles hold it exactly.
template <class T>
void expect_exact(const Inputs<T>& inputs, const Matrix<T>& c) {
  static Buffer buffers[2];
  const auto [alpha, beta] = inputs.scalars;
  const Matrix<double> x(buffers[0], c.columns(), 1, {1, 1});
  for (Index j = 0; j < x.rows(); ++j) {
    x.set(j, 0, static_cast<double>(chance.between(1, 1 << 16)));
  }
  const auto row_times = [](const Matrix<T>& matrix, Index row, const Matrix<double>& vector) {
    double sum = 0;
    for (Index j = 0; j < matrix.columns(); ++j) {
      sum += matrix.get(row, j) * vector.get(j, 0);
    }
    return sum;
  };
  const Matrix<double> bx(buffers[1], inputs.b.rows(), 1, {1, 1});
  for (Index p = 0; p < bx.rows(); ++p) {
    bx.set(p, 0, row_times(inputs.b, p, x));
  }
  for (Index i = 0; i < c.rows(); ++i) {
    const double kept = beta == 0 ? 0 : beta * row_times(inputs.old_c, i, x);
    if (row_times(c, i, x) != alpha * row_times(inputs.a, i, bx) + kept) {
      const Note note("C", {{"row", i}});
      fail("a product of small integers is not exact");
    }
  }
}

template void expect_within_bound(const Inputs<float>&, const Matrix<float>&);
template void expect_within_bound(const Inputs<double>&, const Matrix<double>&);
template void expect_exact(const Inputs<float>&, const Matrix<float>&);
template void expect_exact(const Inputs<double>&, const Matrix<double>&);

}  // namespace gatun::test
