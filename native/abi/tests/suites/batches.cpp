// Strided batches against a loop of the reference's gemm, on whole numbers.
#include <cstring>

#include "suites/suites.h"
#include "support/array.h"
#include "support/library.h"
#include "support/random.h"

namespace gatun::test {
namespace {

struct Size {
  int m;
  int n;
  int k;
  int count;
};

// The entries of one operand, in one array that is NaN wherever it is not filled.
class Entries {
 public:
  Entries(char type, bool by_rows, int rows, int columns, int count, bool shared)
      : shape_{.storage = Shape::kFull, .rows = rows, .columns = columns, .by_rows = by_rows},
        leading_(static_cast<int>(shape_.least_leading_dimension() + chance.between(0, 2))),
        stride_(shared ? 0 : leading_ * (by_rows ? rows : columns)),
        count_(count),
        array_(whole(), type == 's' || type == 'c', type == 'c' || type == 'z',
               chance.one_in(2) ? 0 : -1) {}

  void fill() {
    for (Index entry = 0; entry < count_; ++entry) {
      shape_.each([&](Index row, Index column) {
        array_.set(entry * stride_ + shape_.place(row, column), 0,
                   {real(chance.between(-3, 3)), real(chance.between(-3, 3))});
      });
    }
  }

  int leading() const { return leading_; }
  int stride() const { return stride_; }
  const Array& array() const { return array_; }
  char* entry(Index i) const { return array_.data() + i * stride_ * array_.element_bytes(); }

 private:
  Shape whole() {
    shape_.step = leading_;
    return {.rows = count_ == 0 ? 0 : Index{count_ - 1} * stride_ + shape_.extent()};
  }

  Shape shape_;
  int leading_;
  int stride_;
  int count_;
  Array array_;
};

// Scalars are passed as S, and arrays by their address whatever the type.
template <class S>
void check(char type, Size size, S alpha, S beta, bool reads_inputs, bool reads_c) {
  using Batch = void(int, int, int, int, int, int, S, void*, int, int, void*, int, int, S, void*,
                     int, int, int);
  using Gemm = void(int, int, int, int, int, int, S, void*, int, void*, int, S, void*, int);
  constexpr int kTransposes[] = {CblasNoTrans, CblasNoTrans, CblasTrans, CblasConjTrans};
  const auto [m, n, k, count] = size;
  const bool by_rows = chance.one_in(2);
  const int layout = by_rows ? CblasRowMajor : CblasColMajor;
  const int transa = chance.pick(kTransposes);
  const int transb = chance.pick(kTransposes);
  Entries a(type, by_rows != (transa != CblasNoTrans), m, k, count, chance.one_in(4));
  Entries b(type, by_rows != (transb != CblasNoTrans), k, n, count, chance.one_in(4));
  Entries c(type, by_rows, m, n, count, false);
  if (reads_inputs) {
    a.fill();
    b.fill();
  }
  if (reads_c) {
    c.fill();
  }

  const Entries expected = c;
  const std::string name = std::string("cblas_") + type + "gemm";
  auto* const gemm = reference().find<Gemm>(name);
  for (int i = 0; i < count; ++i) {
    gemm(layout, transa, transb, m, n, k, alpha, a.entry(i), a.leading(), b.entry(i), b.leading(),
         beta, expected.entry(i), c.leading());
  }
  ours().find<Batch>(name + "_batch_strided")(
      layout, transa, transb, m, n, k, alpha, a.entry(0), a.leading(), a.stride(), b.entry(0),
      b.leading(), b.stride(), beta, c.entry(0), c.leading(), c.stride(), count);

  const Index bytes = c.array().element_bytes();
  for (Index at = 0; at < c.array().elements(); ++at) {
    // Zeros may differ in sign, and the gaps hold NaNs.
    if (c.array().at(at) != expected.array().at(at) &&
        std::memcmp(c.entry(0) + at * bytes, expected.entry(0) + at * bytes, bytes) != 0) {
      fail(name + "_batch_strided is wrong at " + std::to_string(at) + " for " +
           std::to_string(count) + " of " + std::to_string(m) + "x" + std::to_string(n) + "x" +
           std::to_string(k));
    }
  }
}

void check_each_type(Size size) {
  constexpr Number kScalars[] = {1, 1, 0, -2, {2, 1}};
  const Number alpha = chance.pick(kScalars);
  const Number beta = chance.pick(kScalars);
  const std::complex<float> singles[] = {std::complex<float>(alpha), std::complex<float>(beta)};
  const bool reads_inputs = alpha != 0.0;
  const bool reads_c = beta != 0.0;
  check('s', size, singles[0].real(), singles[1].real(), reads_inputs, reads_c);
  check('d', size, alpha.real(), beta.real(), reads_inputs, reads_c);
  check('c', size, &singles[0], &singles[1], reads_inputs, reads_c);
  check('z', size, &alpha, &beta, reads_inputs, reads_c);
}

}  // namespace

void test_batches() {
  setenv("GATUN_NUM_THREADS", "3", 1);
  const auto up_to = [](int most) { return static_cast<int>(chance.between(0, most)); };
  for (int round = 0; round < (UNDER_QEMU ? 40 : 150); ++round) {
    check_each_type({up_to(12), up_to(12), up_to(12), up_to(6)});
  }
  check_each_type({2, 3, 2, 25'000});
  for (int round = 0; round < (UNDER_QEMU ? 0 : 2); ++round) {
    check_each_type({23, 21, 25, 400});
    check_each_type({190, 180, 170, 2});
  }
}

}  // namespace gatun::test
