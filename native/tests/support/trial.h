// One product with random contents, for the suites that test the driver.
#ifndef GATUN_TESTS_SUPPORT_TRIAL_H
#define GATUN_TESTS_SUPPORT_TRIAL_H

#include "support/host.h"
#include "support/layouts.h"
#include "support/report.h"

namespace gatun::test {

struct Recipe {
  Shape shape;
  Scalars scalars;
  Values values;
  Strides a = any_input_strides(shape.m, shape.k);
  Strides b = any_input_strides(shape.k, shape.n);
  Strides c = any_output_strides(shape.m, shape.n);
};

// Fit for expect_exact.
inline Scalars any_exact_scalars() {
  constexpr double kAlphas[] = {1, -1, 0.5, 1.75};
  constexpr double kBetas[] = {0, 1, -1, 0.25};
  return {chance.pick(kAlphas), chance.pick(kBetas)};
}

inline Schedule any_schedule() {
  constexpr int kThreads[] = {1, 1, 2, 3, 8, 64};
  constexpr int kPackings[] = {GATUN_PACKED_NONE, GATUN_PACKED_NONE, GATUN_PACKED_NONE,
                               GATUN_PACKED_A, GATUN_PACKED_B};
  return {chance.pick(kThreads), chance.pick(kPackings)};
}

inline Note note_of(const Recipe& recipe) {
  return {"product",
          {{"m", recipe.shape.m},
           {"n", recipe.shape.n},
           {"k", recipe.shape.k},
           {"1000*alpha", thousandths(recipe.scalars.alpha)},
           {"1000*beta", thousandths(recipe.scalars.beta)},
           {"a_row", recipe.a.row},
           {"a_column", recipe.a.column},
           {"b_row", recipe.b.row},
           {"b_column", recipe.b.column},
           {"c_row", recipe.c.row},
           {"c_column", recipe.c.column}}};
}

// Only one may live at a time: they share their memory.
template <class T>
class Trial {
 public:
  explicit Trial(const Recipe& recipe)
      : note_(note_of(recipe)),
        recipe_(recipe),
        inputs_{recipe.scalars,
                {buffers_[0], recipe.shape.m, recipe.shape.k, recipe.a},
                {buffers_[1], recipe.shape.k, recipe.shape.n, recipe.b},
                {buffers_[2], recipe.shape.m, recipe.shape.n, {1, recipe.shape.m}}} {
    inputs_.a.fill(recipe.values);
    inputs_.b.fill(recipe.values);
    inputs_.old_c.fill(recipe.scalars.beta == 0 ? Values::kNaNs : recipe.values);
    checksum_ = inputs_.a.checksum() + inputs_.b.checksum();
  }

  [[nodiscard]] const Inputs<T>& inputs() const { return inputs_; }

  // C as it is before the product. It replaces the one made before.
  [[nodiscard]] Matrix<T> fresh_c(Placement placement = Placement::any()) const {
    const Matrix<T> c(buffers_[3], recipe_.shape.m, recipe_.shape.n, recipe_.c, placement);
    c.copy_from(inputs_.old_c);
    return c;
  }

  [[nodiscard]] Matrix<T> run_job(const gatun_context& context, Schedule schedule) const {
    const Matrix<T> c = fresh_c();
    multiply_as_job(context, schedule, inputs_.scalars, inputs_.a, inputs_.b, c);
    return c;
  }

  void expect_right(const Matrix<T>& c) const {
    expect(c.only_elements_written(), "memory around C's elements was written");
    expect(inputs_.a.checksum() + inputs_.b.checksum() == checksum_, "an input was written");
    if (recipe_.values == Values::kIntegers) {
      expect_exact(inputs_, c);
    } else {
      expect_within_bound(inputs_, c);
    }
  }

 private:
  static inline constinit Buffer buffers_[4];

  Note note_;
  Recipe recipe_;
  Inputs<T> inputs_;
  unsigned long long checksum_;
};

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_TRIAL_H
