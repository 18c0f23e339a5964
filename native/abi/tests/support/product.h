// A product large enough for threads, for the tests of the host.
#ifndef GATUN_ABI_TESTS_SUPPORT_PRODUCT_H
#define GATUN_ABI_TESTS_SUPPORT_PRODUCT_H

#include <vector>

#include "support/library.h"
#include "support/random.h"

namespace gatun::test {

class Product {
 public:
  // The elements are whole numbers, so that the product can be checked exactly.
  explicit Product(int n = 400, Index seed = 1)
      : n_(n), a_(Index{n} * n), b_(a_.size()), c_(a_.size()), sums_(n) {
    Random random(seed);
    std::vector<double> sums_of_b(n);
    for (size_t i = 0; i < a_.size(); ++i) {
      a_[i] = static_cast<double>(random.between(-99, 99));
      b_[i] = static_cast<double>(random.between(-99, 99));
      sums_of_b[i / n] += b_[i];
    }
    for (size_t i = 0; i < a_.size(); ++i) {
      sums_[i % n] += a_[i] * sums_of_b[i / n];
    }
  }

  // Computes A B', and checks the sum of each of its rows.
  void run(const Library& library = ours()) {
    c_.assign(c_.size(), 0.25);
    library.find<decltype(cblas_dgemm)>("cblas_dgemm")(CblasColMajor, CblasNoTrans, CblasTrans, n_,
                                                       n_, n_, 1, a_.data(), n_, b_.data(), n_, 0,
                                                       c_.data(), n_);
    std::vector<double> sums(n_);
    for (size_t start = 0; start < c_.size(); start += n_) {
      for (int row = 0; row < n_; ++row) {
        sums[row] += c_[start + row];
      }
    }
    expect(sums == sums_, "a product is wrong");
  }

 private:
  int n_;
  std::vector<double> a_;
  std::vector<double> b_;
  std::vector<double> c_;
  std::vector<double> sums_;
};

}  // namespace gatun::test

#endif  // GATUN_ABI_TESTS_SUPPORT_PRODUCT_H
