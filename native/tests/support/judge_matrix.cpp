// Levels 2 and 3, each operation as c = alpha left right' + beta c, or its solution for right.
#include "support/judge.h"
#include "support/settings.h"

namespace gatun::test {
namespace {

// Element (i, j) is `scale` times the sum over p of left(i, p) right(j, p).
struct Product {
  Number scale;
  Operand left;
  Operand right;

  [[nodiscard]] Range terms(Index i, Index j) const {
    return {larger(left.reach(i).first, right.reach(j).first),
            smaller(left.reach(i).end, right.reach(j).end)};
  }

  [[nodiscard]] Sum over(Range range, Index i, Index j) const {
    Sum sum;
    for (Index p = range.first; p < range.end; ++p) {
      sum = sum + Sum::of(left.value(i, p)) * Sum::of(right.value(j, p));
    }
    return range.count() == 0 ? sum : Sum::of(scale) * sum;
  }
};

// The products and beta times the old c add up to the new c. In a solve they add up to 0.
struct Equation {
  bool solves;
  Index count;
  Product products[2];
  Number beta;
  Operand old_c;
  Operand new_c;
};

Equation equation_of(const Outcome& outcome) {
  const auto& [call, exact, a, b, c, new_a, new_c] = outcome;
  const Number alpha = call.acting_alpha();
  const bool hermitian = c.has(GATUN_HERMITIAN);
  Equation equation = {false, 1, {{alpha, a, a}, {alpha, a, a}}, call.acting_beta(), c, new_c};
  Operand& right = equation.products[0].right;
  if (alpha.is_zero()) {
    equation.count = 0;
    return equation;
  }
  switch (call.operation) {
    case GATUN_GEMV:
    case GATUN_GEMM:
      right = b.transposed();
      break;
    case GATUN_TRMV:
    case GATUN_TRMM:
      right = c.transposed();
      break;
    case GATUN_TRSV:
    case GATUN_TRSM:
      equation.solves = true;
      equation.products[0] = {{-1}, a, new_c.transposed()};
      equation.beta = alpha;
      break;
    case GATUN_GER:
    case GATUN_GERC:
      right = b.conjugated(call.operation == GATUN_GERC);
      break;
    case GATUN_SYR:
      right = a.conjugated(hermitian);
      break;
    case GATUN_SYR2:
    case GATUN_SYR2K:
      right = b.conjugated(hermitian);
      equation.products[equation.count++] = {hermitian ? alpha.conjugate() : alpha, b,
                                             a.conjugated(hermitian)};
      break;
    default:  // a copy is a product with the identity
      right = {call.type, GATUN_LOWER | GATUN_UNIT | GATUN_BAND, call.n, call.n, {}, 0, 0};
  }
  return equation;
}

Sum kept(const Equation& equation, Index i, Index j) {
  return equation.beta.is_zero() ? Sum{}
                                 : Sum::of(equation.beta) * Sum::of(equation.old_c.value(i, j));
}

// The residual of one equation, divided by its pivot: what the element must be, given the elements
// that were solved before it.
Sum solution(const Equation& equation, Index i, Index j) {
  const Product& product = equation.products[0];
  const Range all = product.terms(i, j);
  const Range others = product.left.has(GATUN_LOWER) ? Range{all.first, i} : Range{i + 1, all.end};
  const Complex<Wide> pivot = Sum::of(product.left.value(i, i)).value;
  const Complex<Wide> reciprocal =
      pivot.im == 0 ? Complex<Wide>{1 / pivot.re}
                    : pivot.conjugate().scaled(1 / (pivot.re * pivot.re + pivot.im * pivot.im));
  Sum sum = (kept(equation, i, j) + product.over(others, i, j)) *
            Sum{reciprocal, {__builtin_fabsl(reciprocal.re), __builtin_fabsl(reciprocal.im)}};
  // A complex quotient is accurate as a whole, and not part by part.
  sum.size.re = sum.size.im = sum.size.re + sum.size.im;
  return sum;
}

void judge_element(const Equation& equation, Wide factor, Index i, Index j) {
  const Operand& c = equation.new_c;
  const Number result = c.get(i, j);
  Sum sum = equation.solves ? solution(equation, i, j) : kept(equation, i, j);
  for (Index which = 0; which < equation.count && !equation.solves; ++which) {
    const Product& product = equation.products[which];
    sum = sum + product.over(product.terms(i, j), i, j);
  }
  if (i == j && c.has(GATUN_HERMITIAN)) {
    sum.value.im = 0;
    if (result.im != 0) {
      reject("a Hermitian diagonal is not real", i, j, result, sum.value);
    }
  }
  if (!sum.admits(c.type, result, factor)) {
    reject(factor == 0 ? "an element is not exact" : "an element is outside the error bound", i, j,
           result, sum.value);
  }
}

Number* zeros(Buffer& buffer, Index count) {
  const Index bytes = count * Index{sizeof(Number)};
  char* const first = buffer.place(bytes, Placement::aligned()).first;
  __builtin_memset(first, 0, bytes);
  return reinterpret_cast<Number*>(first);
}

// Freivalds' test: both sides times a random vector, in quadratic time and with exact sums. A
// triangle is taken from its shortest row to its longest, less the diagonal, so that the right
// factors gain one row at a time.
void judge_exactly(const Equation& equation) {
  static Buffer buffers[2];
  const Operand& c = equation.new_c;
  Number* const weights = zeros(buffers[0], c.columns);
  const Index depth = equation.products[0].right.columns;
  Number* const folded = zeros(buffers[1], equation.count * depth);
  const auto fold = [&](Index j) {
    weights[j].re = real(chance.between(1, 1 << 12));
    for (Index which = 0; which < equation.count; ++which) {
      const Operand& right = equation.products[which].right;
      for (Index p = right.reach(j).first, end = right.reach(j).end; p < end; ++p) {
        folded[which * depth + p] += right.value(j, p).scaled(weights[j].re);
      }
    }
  };
  const auto row_times = [](const Operand& matrix, Index i, Range range, const Number* vector) {
    Number sum = {0};
    for (Index j = range.first; j < range.end; ++j) {
      sum += matrix.value(i, j) * vector[j];
    }
    return sum;
  };

  for (Index j = 0; j < c.columns && !c.has(kTriangle); ++j) {
    fold(j);
  }
  for (Index turn = 0; turn < c.rows; ++turn) {
    const Index i = c.has(GATUN_UPPER) ? c.rows - 1 - turn : turn;
    const Range range = {c.has(GATUN_UPPER) ? i + 1 : 0, c.has(GATUN_LOWER) ? i : c.columns};
    Number sum = equation.solves ? Number{0} : -row_times(c, i, range, weights);
    if (!equation.beta.is_zero()) {
      sum += equation.beta * row_times(equation.old_c, i, range, weights);
    }
    for (Index which = 0; which < equation.count; ++which) {
      const Product& product = equation.products[which];
      sum +=
          product.scale * row_times(product.left, i, product.left.reach(i), folded + which * depth);
    }
    if (!sum.is_zero()) {
      for (Index j = range.first; j < range.end; ++j) {
        judge_element(equation, 0, i, j);
      }
      fail("a row is not exact");
    }
    if (c.has(kTriangle)) {
      judge_element(equation, 0, i, i);
      fold(i);
    }
  }
}

}  // namespace

void reject(const char* what, Index row, Index column, Number result, Complex<Wide> reference) {
  const Note note("element",
                  {{"row", row},
                   {"column", column},
                   {"1000*result", thousandths(result.re)},
                   {"1000*reference", thousandths(static_cast<double>(reference.re))},
                   {"1000*im_result", thousandths(result.im)},
                   {"1000*im_reference", thousandths(static_cast<double>(reference.im))}});
  fail(what);
}

void judge_matrix_operation(const Outcome& outcome) {
  const Equation equation = equation_of(outcome);
  if (outcome.exact) {
    judge_exactly(equation);
    return;
  }
  // A term meets its product, alpha and the additions, all twice if it is complex. A quotient may
  // be a product with a reciprocal.
  const Call& call = outcome.call;
  const Index roundings = call.depth() + (equation.solves ? 4 : 2);
  const Wide factor = error_factor(call.type, roundings * (is_complex(call.type) ? 2 : 1));
  const auto sparsity = static_cast<Index>(call.terms() / real(effort(300'000, 6'000)));
  const Operand& c = outcome.new_c;
  c.for_each_stored([&](Index i, Index j) {
    if (sparsity < 2 || chance.one_in(sparsity)) {
      judge_element(equation, factor, i, j);
    }
  });
}

}  // namespace gatun::test
