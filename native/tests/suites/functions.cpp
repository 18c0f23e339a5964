// The error of each element-wise function, which docs/tensor-operations.md states.
#include "kernels/tensor.h"
#include "suites/suites.h"
#include "support/elementary.h"
#include "support/matrix.h"
#include "support/report.h"
#include "support/settings.h"

namespace gatun::test {
namespace {

using exact::Real;

struct Function {
  int operation;
  Real (*reference)(Real x);
  double most_ulps;
  double at[4];  // 0, -0, infinity and -infinity
};

constexpr Function kCases[] = {
    {GATUN_TENSOR_RELU, [](Real x) { return x > 0 ? x : 0; }, 0, {0, 0, kInfinity, 0}},
    {GATUN_TENSOR_GELU, exact::gelu, 6, {0, -0.0, kInfinity, -0.0}},
    {GATUN_TENSOR_SIGMOID, exact::sigmoid, 3, {0.5, 0.5, 1, 0}},
    {GATUN_TENSOR_TANH, exact::tanh, 3, {0, -0.0, 1, -1}},
    {GATUN_TENSOR_EXP, exact::exp, 1.5, {1, 1, kInfinity, 0}},
    {GATUN_TENSOR_LOG, exact::log, 1.5, {-kInfinity, -kInfinity, kInfinity, kNaN}},
    {GATUN_TENSOR_SQRT, exact::sqrt, 0.501, {0, -0.0, kInfinity, kNaN}}};

constexpr Index kRun = 149;  // whole packs, whole vectors and a part of one

template <class T>
void apply(int operation, const T* x, T* y, Index count) {
  const Index axis[GATUN_TENSOR_AXIS_WORDS] = {count, 1, 0, 1, 0};
  expect(gatun_tensor_small(&settings.context, operation, kType<T>, 1, axis, 0, 0, x, nullptr, y,
                            nullptr) == 1,
         "a short run needs a job");
}

// Any bits, a subnormal, a number near 1, or one from the range of some function.
template <class T>
T argument() {
  using Bits = typename Encoding<T>::Bits;
  constexpr double kReaches[] = {0.5, 2, 6, 20, 40, sizeof(T) == 4 ? 106 : 750};
  const auto bits = static_cast<Bits>(chance.between(0, 1LL << 62) * 4ULL + chance.between(0, 3));
  switch (chance.between(0, 9)) {
    case 0:
    case 1:
      return __builtin_bit_cast(T, bits);
    case 2:
      return __builtin_bit_cast(T, bits >> chance.between(8, 8 * sizeof(T) - 1)) *
             (chance.one_in(2) ? 1 : -1);
    case 3:
      return static_cast<T>(1 + chance.real() / real(1LL << chance.between(0, 40)));
    default:
      return static_cast<T>(chance.real() * chance.pick(kReaches));
  }
}

template <class T>
void judge(const Function& function, T x, T y) {
  const Note note(
      "function",
      {{"operation", function.operation},
       {"x's bits", static_cast<Index>(__builtin_bit_cast(typename Encoding<T>::Bits, x))},
       {"x / 1000", thousandths(x)}});
  const bool needs_positive =
      function.operation == GATUN_TENSOR_LOG || function.operation == GATUN_TENSOR_SQRT;
  if (x == 0 || __builtin_isinf(x) != 0) {
    const int place = (x == 0 ? 0 : 2) + (__builtin_signbit(x) != 0 ? 1 : 0);
    expect(same_bits(y, static_cast<T>(function.at[place])), "a zero or an infinity went wrong");
    return;
  }
  if (__builtin_isnan(x) != 0 || (needs_positive && x < 0)) {
    expect(__builtin_isnan(y) != 0, "the result is not NaN");
    return;
  }
  const Real wanted = function.reference(x);
  const auto rounded = static_cast<T>(wanted);
  expect((__builtin_signbit(y) != 0) == (__builtin_signbit(rounded) != 0), "the sign is wrong");
  if (__builtin_isinf(rounded) != 0) {
    expect(y == rounded, "the result did not overflow");
    return;
  }
  constexpr int kLeastExponent = sizeof(T) == 4 ? -126 : -1022;
  const Real size = exact::absolute(wanted);
  const int exponent =
      size < exact::power_of_two(kLeastExponent) ? kLeastExponent : exact::exponent_of(size);
  const auto ulps = static_cast<double>(exact::absolute(y - wanted) /
                                        exact::power_of_two(exponent - (sizeof(T) == 4 ? 23 : 52)));
  const Note error("error", {{"ULP / 1000", thousandths(ulps)}});
  expect(ulps <= function.most_ulps, "the error is too large");
}

template <class T>
void check_run(const Function& function, const T (&x)[kRun]) {
  T y[kRun];
  apply(function.operation, x, y, kRun);
  for (Index i = 0; i < kRun; ++i) {
    judge(function, x[i], y[i]);
    T alone;
    apply(function.operation, x + i, &alone, 1);
    expect(same_bits(alone, y[i]), "a result depends on its place");
  }
}

// The entries that other kernels call.
template <class T>
void check_activations(const T (&x)[kRun]) {
  const TensorSet& set = *inside(settings.context).set->tensor;
  const TensorKernels& kernels = sizeof(T) == 4 ? set.f32 : set.f64;
  int operation = GATUN_TENSOR_RELU;
  for (UnaryKernel* kernel : {kernels.relu, kernels.gelu, kernels.sigmoid, kernels.tanh}) {
    T wanted[kRun];
    T y[kRun];
    apply(operation++, x, wanted, kRun);
    kernel(reinterpret_cast<const char*>(x), reinterpret_cast<char*>(y), kRun);
    for (Index i = 0; i < kRun; ++i) {
      expect(same_bits(wanted[i], y[i]), "an activation differs from its operation");
    }
  }
}

template <class T>
void check_functions() {
  // The ends of the range, and both sides of where exp overflows, turns subnormal and vanishes.
  constexpr double kEdges32[] = {__FLT_MAX__, __FLT_MIN__, 0x1p-149, 88.72283, 88.72284,
                                 87.3365,     103.97,      103.98,   14.3};
  constexpr double kEdges64[] = {
      __DBL_MAX__, __DBL_MIN__, 0x1p-1074, 709.782712893384, 709.7827128933841, 708.396,
      745.13,      745.14,      38.5};
  T x[kRun];
  for (Index round = effort(300, 2); round > 0; --round) {
    for (T& element : x) {
      element = argument<T>();
    }
    Index next = chance.between(0, kRun - 26);
    const auto add = [&](double edge) {
      x[next++] = static_cast<T>(edge);
      x[next++] = static_cast<T>(-edge);
    };
    for (const double edge : {0.0, 1.0, kInfinity, kNaN}) {
      add(edge);
    }
    for (const double edge : sizeof(T) == 4 ? kEdges32 : kEdges64) {
      add(edge);
    }
    for (const Function& function : kCases) {
      check_run(function, x);
    }
    check_activations(x);
  }
}

}  // namespace

constinit const Suite kFunctions = {"functions", check_functions<float>, check_functions<double>};

}  // namespace gatun::test
