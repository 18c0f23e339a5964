// Level 1 against the reference where it is least regular.
#include <cmath>
#include <limits>
#include <numeric>

#include "suites/suites.h"
#include "support/draw.h"
#include "support/oracle.h"
#include "support/random.h"

namespace gatun::test {
namespace {

void compare_odd_arguments(const Call& variant, const Recipe& recipe, Random& random) {
  for (const char* name : {"n", "incx", "incy"}) {
    if (!variant.routine.takes(name)) {
      continue;
    }
    Call call = draw(variant, recipe, random.between(0, INT_MAX));
    if (name[0] == 'n') {
      call.integers[name] = random.one_in(2) ? -1 : INT_MIN;
      Call wanted = call;
      const Number result = call.routine.is_extension() ? 0 : wanted.run(reference());
      expect_same_result(call, call.run(ours()), result);
      expect_same_arrays(call, wanted);
      continue;
    }
    // Rotating one element again and again soon leaves the exact numbers, and so does axpby.
    if (recipe.most > 3 &&
        (call.routine.family.starts_with("rot") || call.routine.is_extension())) {
      continue;
    }
    const Array old = call.arrays.at(name[3]);
    Shape shape = old.shape();
    shape.step = call.integers[name] = 0;
    call.arrays.erase(name[3]);
    call.arrays.try_emplace(name[3], shape, call.routine.is_single(), call.routine.is_complex(), -1)
        .first->second.set(0, 0, old.get(0));
    expect_right(call);
  }
}

void compare_special_values(const Call& variant, const Recipe& recipe, Random& random) {
  static constexpr double kSpecial[] = {std::numeric_limits<double>::quiet_NaN(), HUGE_VAL,
                                        -HUGE_VAL};
  Call call = draw(variant, recipe, random.between(0, INT_MAX));
  // gfortran makes the real c and s of csrot complex, which spreads a NaN from one part to both.
  const bool spreads = call.routine.is_complex() && call.routine.family == "rot";
  const Index n = call.integers.at("n");
  for (Index count = random.between(1, 3); count > 0; --count) {
    Array& array = call.arrays.at(call.arrays.contains('y') && random.one_in(2) ? 'y' : 'x');
    const Index places[] = {0, n - 1, random.between(0, n - 1)};
    const Index place = random.pick(places);
    const double special = random.pick(kSpecial);
    const Number old = array.get(place);
    array.set(place, 0,
              spreads                                         ? Number(NAN, NAN)
              : call.routine.is_complex() && random.one_in(2) ? Number(old.real(), special)
                                                              : Number(special, old.imag()));
  }
  expect_right(call);
}

// Programs shift a vector by copying it onto itself. Debian's dcopy is compiled on the promise that
// none does, so plain loops stand in for it.
void compare_overlaps(int n, int shift) {
  std::vector<double> got(n + shift);
  std::iota(got.begin(), got.end(), 0);
  std::vector<double> wanted = got;
  double* x = got.data();
  OURS(cblas_dcopy)(n, x + shift, 1, x, 1);
  OURS(cblas_daxpy)(n, 2, x + shift, 1, x, 1);
  OURS(cblas_daxpy)(n, 2, x, 1, x, 1);
  std::copy(wanted.begin() + shift, wanted.end(), wanted.begin());
  for (int i = 0; i < n; ++i) {
    wanted[i] = 3 * (wanted[i] + 2 * wanted[i + shift]);
  }
  expect(got == wanted, "a shift of " + std::to_string(n) + " by " + std::to_string(shift));
}

}  // namespace

void test_level1_edges() {
  setenv("GATUN_NUM_THREADS", "3", 1);
  Random random(1);
  for (const Routine& routine : routines()) {
    if (routine.level != 1) {
      continue;
    }
    for (const Call& variant : variants_of(routine)) {
      for (int repeat = 0; repeat < 20; ++repeat) {
        compare_odd_arguments(variant, {1, 3}, random);
        compare_odd_arguments(variant, {4, 200}, random);
        // The oracle of axpby multiplies as C does, which turns some NaNs back into infinities.
        if (!routine.is_extension() || !routine.is_complex()) {
          compare_special_values(variant, {1, 9}, random);
          compare_special_values(variant, {10, 300}, random);
        }
      }
      compare_odd_arguments(variant, {140000, 150000, true, true, false}, random);
      if (!routine.is_extension()) {
        compare_special_values(variant, {140000, 150000, true, true, false}, random);
      }
    }
  }
  for (const int n : {1, 7, 33, 100, 1001, 20000, 3000000}) {
    for (const int shift : {1, 3, 64}) {
      compare_overlaps(n, shift);
    }
  }
}

}  // namespace gatun::test
