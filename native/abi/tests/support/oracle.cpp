#include "support/oracle.h"

#include <cfloat>
#include <sstream>

namespace gatun::test {
namespace {

Number element_after(char trans, const Array& matrix, Index row, Index column) {
  const Number stored =
      trans == 'T' || trans == 'C' ? matrix.get(column, row) : matrix.get(row, column);
  return trans == 'C' || trans == 'R' ? std::conj(stored) : stored;
}

// Each extension sets its output to alpha times this, plus beta times itself.
Number term_of(const Call& call, Index row, Index column) {
  if (call.routine.family == "axpby") {
    return call.arrays.at('x').get(row);
  }
  const Array& a = call.arrays.at('a');
  const char trans = call.flag("trans");
  if (call.routine.family == "omatcopy") {
    return element_after(trans, a, row, column);
  }
  const Array& b = call.arrays.at('b');
  const char transb = call.flag("transb");
  Number sum = 0;
  for (Index i = 0, k = call.integers.at("k"); i < k; ++i) {
    sum += element_after(trans, a, row, i) * element_after(transb, b, i, column);
  }
  return sum;
}

}  // namespace

bool conjugates_in_place(const Call& call) {
  return call.routine.level == 2 && call.routine.is_complex() && call.flag("layout") == 'R' &&
         call.flag("trans") == 'C';
}

Number run_on_oracle(Call& call) {
  // The reference's row-major cgemv and cgbmv may never return from a matrix with no rows.
  if (call.routine.takes("m") && call.integers.at("m") == 0 && conjugates_in_place(call)) {
    return 0;
  }
  if (!call.routine.is_extension()) {
    return call.run(reference());
  }
  Array& output = call.arrays.rbegin()->second;
  output.shape().each([&](Index row, Index column) {
    output.set(row, column,
               (call.alpha == 0.0 ? 0 : call.alpha * term_of(call, row, column)) +
                   (call.beta == 0.0 ? 0 : call.beta * output.get(row, column)));
  });
  return 0;
}

void expect_same_result(const Call& call, Number got, Number wanted) {
  const double epsilon = call.routine.is_single() ? FLT_EPSILON : DBL_EPSILON;
  const bool near = call.routine.family == "nrm2" && std::abs(got / wanted - 1.0) <= 2 * epsilon;
  if (!near && !agree(got, wanted)) {
    std::ostringstream text;
    text.precision(17);
    text << call.describe() << " gives " << got << ", not " << wanted;
    fail(text.str());
  }
}

void expect_right(const Call& call) {
  Call wanted = call;
  const Number result = run_on_oracle(wanted);
  expect_same_result(call, call.run(ours()), result);
  expect_same_arrays(call, wanted);
}

}  // namespace gatun::test
