// Level 1, one element at a time.
#include "support/judge.h"

namespace gatun::test {
namespace {

Index real_type(Index type) { return is_single(type) ? GATUN_F32 : GATUN_F64; }

// Nothing is larger than a NaN that comes first, and a later NaN is larger than nothing.
Index first_largest(const Operand& x) {
  Index best = -1;
  double largest = 0;
  for (Index i = 0; i < x.rows; ++i) {
    const Number element = x.get(i, 0);
    const double size = rounded(x.type, __builtin_fabs(element.re) + __builtin_fabs(element.im));
    if (i == 0 || size > largest) {
      best = i;
      largest = size;
    }
  }
  return best;
}

Sum term_of(const Outcome& outcome, Index i) {
  const Number x = outcome.a.get(i, 0);
  switch (outcome.call.operation) {
    case GATUN_ASUM:
      return Sum::of({__builtin_fabs(x.re)}) + Sum::of({__builtin_fabs(x.im)});
    case GATUN_NRM2:
      return Sum::of({x.re}) * Sum::of({x.re}) + Sum::of({x.im}) * Sum::of({x.im});
    default:
      return Sum::of(outcome.call.operation == GATUN_DOTC ? x.conjugate() : x) *
             Sum::of(outcome.b.get(i, 0));
  }
}

// By its square. The root may underflow or overflow, though nothing on the way to it may.
bool is_root(Index type, Wide root, Wide square, Wide factor) {
  const Wide least = is_single(type) ? __FLT_DENORM_MIN__ : __DBL_DENORM_MIN__;
  const Wide most = is_single(type) ? __FLT_MAX__ : __DBL_MAX__;
  if (!__builtin_isfinite(square) || square == 0) {
    return acceptable(root, square, 0);
  }
  if (root > most) {
    return square * (1 + factor) > most * most;
  }
  return root > 0 && (root - least) * (root - least) <= square * (1 + factor) &&
         (root + least) * (root + least) >= square * (1 - factor);
}

void judge_reduction(const Outcome& outcome) {
  const Call& call = outcome.call;
  const bool is_dot = call.operation <= GATUN_DOTC;
  const Index type = is_dot                             ? call.type
                     : call.operation == GATUN_DOT_WIDE ? GATUN_F64
                                                        : real_type(call.type);
  const Number result = {outcome.new_c.get(0, 0).re,
                         is_complex(type) ? outcome.new_c.get(1, 0).re : 0};
  if (call.operation == GATUN_IAMAX) {
    if (const double right = real(first_largest(outcome.a)); result.re != right) {
      reject("iamax chose another element", 0, 0, result, {right});
    }
    return;
  }
  Sum sum;
  for (Index i = 0; i < call.n; ++i) {
    sum = sum + term_of(outcome, i);
  }
  const Index roundings = outcome.exact ? 0 : (call.n + 1) * (is_complex(call.type) ? 2 : 1);
  if (call.operation == GATUN_NRM2) {
    if (!is_root(type, result.re, sum.value.re, error_factor(type, roundings + 4))) {
      reject("the norm is not the root of the reference", 0, 0, result, sum.value);
    }
  } else if (!sum.admits(type, result, error_factor(type, roundings))) {
    reject("the sum is wrong", 0, 0, result, sum.value);
  }
}

struct Pair {
  Sum x;
  Sum y;
};

Pair updated(const Call& call, const Pair& old) {
  const Number alpha = call.acting_alpha();
  const Number beta = call.acting_beta();
  const auto unless_zero = [](Number scalar, const Sum& element) {
    return scalar.is_zero() ? Sum{} : Sum::of(scalar) * element;
  };
  switch (call.operation) {
    case GATUN_COPY:
      return {old.x, old.x};
    case GATUN_SWAP:
      return {old.y, old.x};
    case GATUN_SCAL:
    case GATUN_SCAL_REAL:
      return {old.x, Sum::of(alpha) * old.y};
    case GATUN_ROT:
      return {Sum::of({alpha.re}) * old.x + Sum::of({alpha.im}) * old.y,
              Sum::of({beta.re}) * old.x + Sum::of({beta.im}) * old.y};
    default:
      return {old.x, unless_zero(alpha, old.x) + unless_zero(beta, old.y)};
  }
}

// `part` picks what is followed from an element. An output of stride 0 carries its value onwards.
void judge_update(const Outcome& outcome, Index type, Number (*part)(Number)) {
  const Call& call = outcome.call;
  const bool carries_x = call.writes(kA) && call.a.row_stride == 0;
  const bool carries_y = call.c.row_stride == 0;
  const bool only_moves = call.operation <= GATUN_SWAP;
  const Index roundings = (carries_x || carries_y ? call.n : 1) * (is_complex(type) ? 4 : 2);
  const Wide factor = outcome.exact || only_moves ? 0 : error_factor(type, roundings);
  const auto judge = [&](const char* what, const Operand& vector, Index i, const Sum& sum) {
    if (const Number result = part(vector.get(i, 0)); !sum.admits(type, result, factor)) {
      reject(what, i, 0, result, sum.value);
    }
  };
  const bool reads_x = call.reads(kA);
  const bool writes_x = call.writes(kA);
  Pair now;
  for (Index i = 0; i < call.n; ++i) {
    if (reads_x && (i == 0 || !carries_x)) {
      now.x = Sum::of(part(outcome.a.get(i, 0)));
    }
    if (i == 0 || !carries_y) {
      now.y = Sum::of(part(outcome.c.get(i, 0)));
    }
    now = updated(call, now);
    if (writes_x && (i == call.n - 1 || !carries_x)) {
      judge("an element of x is wrong", outcome.new_a, i, now.x);
    }
    if (i == call.n - 1 || !carries_y) {
      judge("an element of y is wrong", outcome.new_c, i, now.y);
    }
  }
}

}  // namespace

void judge_vector_operation(const Outcome& outcome) {
  const Index operation = outcome.call.operation;
  const Index type = outcome.call.type;
  if (is_reduction(operation)) {
    judge_reduction(outcome);
  } else if (!is_complex(type) || operation == GATUN_SCAL || operation == GATUN_AXPY ||
             operation == GATUN_AXPBY) {
    judge_update(outcome, type, [](Number element) { return element; });
  } else {
    // The two parts never meet, so a NaN in one must stay out of the other.
    judge_update(outcome, real_type(type), [](Number element) { return Number{element.re}; });
    judge_update(outcome, real_type(type), [](Number element) { return Number{element.im}; });
  }
}

}  // namespace gatun::test
