// Special values, empty operands, and faults that users of other libraries have reported.
#include "suites/suites.h"
#include "support/trial.h"

namespace gatun::test {
namespace {

// Column-major contents. If the list is shorter than the matrix, it repeats.
using List = std::initializer_list<double>;

template <class T>
Matrix<T> listed(Buffer& buffer, Index rows, Index columns, List values) {
  const Matrix<T> matrix(buffer, rows, columns, {1, rows});
  const double* value = values.begin();
  for (Index j = 0; j < columns; ++j) {
    for (Index i = 0; i < rows; ++i) {
      matrix.set(i, j, *value);
      value = value + 1 == values.end() ? values.begin() : value + 1;
    }
  }
  return matrix;
}

template <class T>
Matrix<T> untouchable(Index rows, Index columns) {
  return {forbidden_address(), rows, columns, any_output_strides(rows, columns)};
}

// In one call if that is offered, and as a job.
template <class T>
void expect_product(const char* name, Scalars scalars, const Matrix<T>& a, const Matrix<T>& b,
                    List before, List after) {
  static Buffer buffers[2];
  const Note note(name, {{"m", a.rows()}, {"n", b.columns()}, {"k", a.columns()}});
  const Matrix<T> right = listed<T>(buffers[0], a.rows(), b.columns(), after);
  Matrix<T> c = listed<T>(buffers[1], a.rows(), b.columns(), before);
  if (multiply_if_small(settings.context, scalars, a, b, c)) {
    expect(c.has_bits_of(right), "the small product is wrong");
    c = listed<T>(buffers[1], a.rows(), b.columns(), before);
  }
  multiply_as_job(settings.context, {2}, scalars, a, b, c);
  expect(c.has_bits_of(right), "the job's product is wrong");
}

template <class T>
void check_reported_faults() {
  static Buffer buffers[2];
  const auto a = [](Index m, Index k, List values) { return listed<T>(buffers[0], m, k, values); };
  const auto b = [](Index k, Index n, List values) { return listed<T>(buffers[1], k, n, values); };
  expect_product("a sub-matrix", {1, 0}, a(3, 3, {1, 4, 7, 2, 5, 8, 3, 6, 9}).block(1, 0, 2, 3),
                 b(3, 1, {1, 2, 3}), {kNaN}, {32, 50});
  expect_product("empty A and B", {1, 0}, a(1, 0, {0}), b(0, 1, {0}), {7}, {0});
  expect_product("no rows", {1, 0}, a(0, 2, {0}), b(2, 1, {1}), {0}, {0});
  expect_product("beta 0", {1, 0}, a(1, 1, {2}), b(1, 1, {3}), {kNaN}, {6});
  expect_product("alpha 0", {0, 2}, a(1, 1, {kNaN}), b(1, 1, {1}), {3}, {6});
  expect_product("ones", {1, 0}, a(5, 2, {1}), b(2, 3, {1}), {kNaN}, {2});
  expect_product("a zero in B hides nothing", {1, 0}, a(2, 1, {kNaN, kInfinity}), b(1, 1, {0}), {1},
                 {kNaN});
  expect_product("a zero in A hides nothing", {1, 0}, a(1, 1, {0}), b(1, 2, {kNaN, kInfinity}), {1},
                 {kNaN});
  expect_product("alpha NaN", {kNaN, 0}, a(3, 2, {1}), b(2, 3, {1}), {1}, {kNaN});
  expect_product("beta NaN", {1, kNaN}, a(3, 2, {1}), b(2, 3, {1}), {1}, {kNaN});
  if (!settings.brief) {
    constexpr Index kLong = 9'000'000;
    const Matrix<T> ones = a(kLong, 3, {1});
    expect_product("a long operand", {1, 0}, ones, b(3, 1, {1}), {kNaN}, {3});
    expect_product("its transpose", {1, 0}, ones.transposed(), b(kLong, 1, {1}), {kNaN}, {kLong});
  }
}

// With alpha 0 or k 0 the result is beta C, to the sign of a zero.
template <class T>
void check_scaling(Index m, Index n, Index k, double alpha) {
  const Note note("scaling", {{"1000*alpha", thousandths(alpha)}});
  const Matrix<T> a = untouchable<T>(m, k);
  const Matrix<T> b = untouchable<T>(k, n);
  const List c = {3, -0.0, 0, kNaN, -kInfinity};
  expect_product("beta 0", {alpha, 0}, a, b, c, {0});
  expect_product("beta -0", {alpha, -0.0}, a, b, c, {0});
  expect_product("beta 1", {alpha, 1}, a, b, c, c);
  expect_product("beta -2", {alpha, -2}, a, b, c, {-6, 0, -0.0, kNaN, kInfinity});
}

template <class T>
void check_empty_output(Index m, Index n, Index k) {
  const Note note("empty output", {{"m", m}, {"n", n}, {"k", k}});
  const Matrix<T> a = untouchable<T>(m, k);
  const Matrix<T> b = untouchable<T>(k, n);
  const Matrix<T> c = untouchable<T>(m, n);
  multiply_if_small(settings.context, {1, 0}, a, b, c);
  multiply_as_job(settings.context, {4}, {1, 0}, a, b, c);
}

// The same special cases, with every layout of C and with packed operands.
template <class T>
void check_any_special_scalars() {
  constexpr double kAlphas[] = {0, -0.0, 1, -1, 0.1};
  constexpr double kBetas[] = {0, -0.0, 1, -1, 0.1};
  for (Index turn = 0; turn < effort(1500, 25); ++turn) {
    const Index most = effort(90, 20);
    const Shape shape = {chance.between(1, most), chance.between(1, most), chance.between(0, 3)};
    const Trial<T> trial({shape, {chance.pick(kAlphas), chance.pick(kBetas)}, Values::kNonFinite});
    const Inputs<T>& inputs = trial.inputs();
    trial.expect_right(trial.run_job(settings.context, any_schedule()));
    const Matrix<T> c = trial.fresh_c();
    if (multiply_if_small(settings.context, inputs.scalars, inputs.a, inputs.b, c)) {
      trial.expect_right(c);
    }
  }
}

template <class T>
void check_special() {
  check_reported_faults<T>();
  for (const Index m : {Index{5}, effort(301, 70)}) {
    const Index n = effort(m + 1, 3);
    check_scaling<T>(m, n, 9, 0);
    check_scaling<T>(m, n, 5000, -0.0);
    for (const double alpha : {1.0, -1.0, kInfinity, kNaN}) {
      check_scaling<T>(m, n, 0, alpha);
    }
    check_empty_output<T>(m, 0, m);
    check_empty_output<T>(0, m, m);
    check_empty_output<T>(0, 0, 0);
  }
  check_any_special_scalars<T>();
}

}  // namespace

constinit const Suite kSpecial = {"special", check_special<float>, check_special<double>};

}  // namespace gatun::test
