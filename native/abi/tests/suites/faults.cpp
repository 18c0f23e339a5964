// Wrong answers that users of other libraries have reported. The other suites cover each kind for
// all routines, and these are the very examples.
#include <algorithm>
#include <cmath>
#include <vector>

#include "suites/suites.h"
#include "support/library.h"

namespace gatun::test {
namespace {

using Doubles = std::vector<double>;

Doubles multiply(int m, int n, int k, double alpha, const double* a, int lda, const double* b,
                 double beta, Doubles c) {
  OURS(cblas_dgemm)(CblasColMajor, CblasNoTrans, CblasNoTrans, m, n, k, alpha, a, lda, b,
                    std::max(1, k), beta, c.data(), std::max(1, m));
  return c;
}

template <class Part>
bool all_are(const std::vector<Part>& values, double value) {
  return std::ranges::count(values, value) == std::ssize(values);
}

void test_products() {
  const double a[] = {1, 4, 7, 2, 5, 8, 3, 6, 9};
  const double b[] = {1, 2, 3};
  const double nan = NAN;
  expect(multiply(2, 1, 3, 1, a + 1, 3, b, 0, {0, 0}) == Doubles{32, 50}, "a sub-matrix");
  expect(multiply(1, 1, 0, 1, nullptr, 1, nullptr, 0, {7}) == Doubles{0}, "k = 0");
  expect(multiply(1, 1, 1, 1, b + 1, 1, b + 2, 0, {nan}) == Doubles{6}, "beta = 0 read C");
  expect(multiply(1, 1, 1, 0, &nan, 1, b, 2, {3}) == Doubles{6}, "alpha = 0 read A");

  const std::vector<float> ones(10, 1);
  std::vector<float> c(15);
  OURS(cblas_sgemm)(CblasColMajor, CblasNoTrans, CblasNoTrans, 5, 3, 2, 1, ones.data(), 5,
                    ones.data(), 2, 0, c.data(), 5);
  expect(all_are(c, 2), "sgemm of ones");

  double y = 7;
  OURS(cblas_dgemv)(CblasColMajor, CblasNoTrans, 0, 2, 1, nullptr, 1, b, 1, 0, nullptr, 1);
  OURS(cblas_dgemv)(CblasColMajor, CblasNoTrans, 1, 0, 1, nullptr, 1, nullptr, 1, 0, &y, 1);
  expect(y == 7, "an empty gemv changed y");
}

void test_vectors() {
  double special[] = {NAN, INFINITY};
  OURS(cblas_dscal)(2, 0, special, 1);
  expect(std::isnan(special[0]) && std::isnan(special[1]), "dscal by 0 hid a NaN");

  const double ties[] = {42, 42, 42, 42};
  expect(OURS(cblas_idamax)(4, ties, 1) == 0, "idamax of ties");

  for (const double scale : {1e200, 1e-200}) {
    const double sides[] = {3 * scale, 4 * scale};
    expect(std::abs(OURS(cblas_dnrm2)(2, sides, 1) / scale - 5) < 4e-15, "dnrm2 left the range");
  }

  const float cancelling[] = {1e8F, 1, -1e8F};
  const float ones[] = {1, 1, 1};
  expect(OURS(cblas_dsdot)(3, cancelling, 1, ones, 1) == 1, "dsdot summed floats");
  expect(OURS(cblas_sdsdot)(2, -1e8F, cancelling, 1, ones, 1) == 1, "sdsdot summed floats");
}

void test_long_operands() {
  constexpr int kRows = 9000000;
  const Doubles ones(3LL * kRows, 1);
  Doubles tall(kRows, NAN);
  Doubles three(3, NAN);
  OURS(cblas_dgemv)(CblasColMajor, CblasNoTrans, kRows, 3, 1, ones.data(), kRows, ones.data(), 1, 0,
                    tall.data(), 1);
  OURS(cblas_dgemv)(CblasColMajor, CblasTrans, kRows, 3, 1, ones.data(), kRows, ones.data(), 1, 0,
                    three.data(), 1);
  expect(all_are(tall, 3) && all_are(three, kRows), "dgemv of 9,000,000 by 3");
}

}  // namespace

void test_faults() {
  test_products();
  test_vectors();
  test_long_operands();
}

}  // namespace gatun::test
