// The dot kernel.
#include "suites/suites.h"
#include "support/trial.h"

namespace gatun::test {
namespace {

template <class T>
void call(Scalars scalars, const Matrix<T>& a, const Matrix<T>& b, const Matrix<T>& c) {
  kernels_under_test<T>().dot({c.rows(), c.columns(), a.columns(), scalars.alpha, scalars.beta,
                               a.input(), b.input(), c.output()});
}

Index line_stride(Index depth) { return chance.one_in(10) ? 0 : stride_over(depth); }

template <class T>
void check_block(Shape shape, Scalars scalars, Values values) {
  const Trial<T> trial(
      {shape, scalars, values, {line_stride(shape.k), 1}, {1, line_stride(shape.k)}});
  const Inputs<T>& inputs = trial.inputs();
  const Matrix<T> c = trial.fresh_c();
  call(scalars, inputs.a, inputs.b, c);
  trial.expect_right(c);

  // One element again, alone and from other addresses.
  static Buffer buffers[3];
  const Index i = chance.between(0, shape.m - 1);
  const Index j = chance.between(0, shape.n - 1);
  const Matrix<T> row = snapshot(buffers[0], inputs.a.block(i, 0, 1, shape.k));
  const Matrix<T> column = snapshot(buffers[1], inputs.b.block(0, j, shape.k, 1));
  const Matrix<T> alone = snapshot(buffers[2], inputs.old_c.block(i, j, 1, 1));
  call(scalars, row, column, alone);
  expect(same_bits(alone.get(0, 0), c.get(i, j)), "an element depends on its place or alignment");
}

template <class T>
void check_dot() {
  const Kernels& kernels = kernels_under_test<T>();
  const Index lanes = kernels.lanes;
  const Index tiles = effort(2, 1);
  for (Index m = 1; m <= tiles * kernels.dot_rows + 1; ++m) {
    for (Index n = 1; n <= tiles * kernels.dot_columns + 1; ++n) {
      for (Index k = 0; k <= effort(4, 2) * lanes + 1; ++k) {
        for (Index turn = 0; turn < effort(8, 1); ++turn) {
          check_block<T>({m, n, k}, chance.pick(kUpdates),
                         chance.one_in(4) ? Values::kNonFinite : Values::kReals);
        }
      }
      const Index long_depth = chance.between(1, 2 * lanes) + effort(5000, 100);
      check_block<T>({m, n, long_depth}, any_exact_scalars(), Values::kIntegers);
    }
  }
}

}  // namespace

constinit const Suite kDot = {"dot", check_dot<float>, check_dot<double>};

}  // namespace gatun::test
