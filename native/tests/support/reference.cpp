#include "support/reference.h"

#include "support/report.h"

namespace gatun::test {
namespace {

using Wide = long double;
static_assert(__LDBL_MANT_DIG__ >= 64, "the reference must be more precise than double");

template <class T>
constexpr Wide kUnitRoundoff = sizeof(T) == sizeof(float) ? 0x1p-24L : 0x1p-53L;
constexpr Wide kWideRoundoff = __LDBL_EPSILON__ / 2;

// The most that so many roundings can add up to, as a relative error.
Wide growth(Index roundings, Wide unit) {
  const Wide sum = static_cast<Wide>(roundings) * unit;
  return sum / (1 - sum);
}

// However the sum is split, a term meets at most k + 2 roundings: its product, alpha, and k
// additions. The reference meets as many of its own, and so does the sum of magnitudes that this
// factor multiplies. The values are far from underflow and overflow.
template <class T>
Wide error_factor(Index depth) {
  const Wide own = growth(depth + 2, kWideRoundoff);
  return (growth(depth + 2, kUnitRoundoff<T>) + own) / (1 - own);
}

bool acceptable(Wide result, Wide reference, Wide bound) {
  if (__builtin_isnan(reference)) {
    return __builtin_isnan(result);
  }
  return __builtin_isinf(reference) ? result == reference
                                    : __builtin_fabsl(result - reference) <= bound;
}

}  // namespace

template <class T>
void expect_within_bound(const Inputs<T>& inputs, const Matrix<T>& c) {
  const Wide alpha = static_cast<T>(inputs.scalars.alpha);
  const Wide beta = static_cast<T>(inputs.scalars.beta);
  const Index depth = alpha == 0 ? 0 : inputs.a.columns();
  const Wide factor = error_factor<T>(depth);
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
