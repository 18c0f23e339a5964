// Judges a result of C = alpha A B + beta C.
#ifndef GATUN_TESTS_SUPPORT_REFERENCE_H
#define GATUN_TESTS_SUPPORT_REFERENCE_H

#include "support/matrix.h"

namespace gatun::test {

struct Scalars {
  double alpha;
  double beta;
};

// One pair for each way in which a kernel may update C.
constexpr Scalars kUpdates[] = {{1, 0},    {-0.7, 1.3}, {1.9, 1}, {0.3, 0},
                                {1, -0.6}, {1, 1},      {1, -0.0}};

template <class T>
struct Inputs {
  Scalars scalars;
  Matrix<T> a;
  Matrix<T> b;
  Matrix<T> old_c;
};

// Every element must be within the bound that holds for any order of summation, and be NaN or
// infinite exactly where the reference is.
template <class T>
void expect_within_bound(const Inputs<T>& inputs, const Matrix<T>& c);

// For Values::kIntegers and scalars that are small multiples of a quarter. It allows no error,
// where the bound grows with k until it would hide a lost term, and it takes quadratic time.
template <class T>
void expect_exact(const Inputs<T>& inputs, const Matrix<T>& c);

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_REFERENCE_H
