// Every routine, interface, layout and flag against the reference, on numbers that leave no room
// for rounding.
#include "suites/suites.h"
#include "support/draw.h"
#include "support/oracle.h"

namespace gatun::test {
namespace {

struct Round {
  Recipe recipe;
  int calls;  // for each routine; 0 for one with each of its variants
};

std::vector<Round> rounds_of(int level) {
  if (level == 1) {
    return {{{0, 9}, 60}, {{10, 700}, 60}, {{16380, 16390}, 12}, {{150000, 300000}, 3}};
  }
  if (level == 2) {
    return {{{0, 3}, 0},  {{1, 12}, 0},    {{1, 40}, 0},
            {{5, 90}, 0}, {{100, 500}, 6}, {{700, 1300, true, false}, 4}};
  }
  return {{{0, 3}, 0}, {{1, 12}, 0}, {{5, 70}, 0}, {{60, 200}, 6}, {{260, 420, true, false}, 2}};
}

}  // namespace

void compare_level(int level) {
  setenv("GATUN_NUM_THREADS", "3", 1);
  Index seed = 0;
  for (const Routine& routine : routines()) {
    if (routine.level != level) {
      continue;
    }
    const std::vector<Call> variants = variants_of(routine);
    const Index count = std::ssize(variants);
    expect(count > 0, routine.name + " has no variant");
    for (const auto& [recipe, calls] : rounds_of(level)) {
      // 13 divides no count of variants, so the walk meets each once before any twice.
      for (Index i = 0; i < (calls != 0 ? calls : count); ++i, ++seed) {
        expect_right(draw(variants[seed * 13 % count], recipe, seed));
      }
    }
  }
  expect(seed > 1000, "too few calls were compared");
}

// Steps of nearly 2^31, on mappings that are almost empty. The reference would overflow on them, so
// it gets the same numbers close together.
void test_wide() {
  Index seed = 0;
  for (const Routine& routine : routines()) {
    for (const Call& variant : variants_of(routine)) {
      for (int repeat = 0; repeat < (routine.level == 1 ? 8 : 1); ++repeat) {
        Recipe recipe = {.least = 3, .most = 6, .any_scalars = false};
        Call narrow = draw(variant, recipe, ++seed);
        recipe.huge_steps = true;
        Call wide = draw(variant, recipe, seed);
        const auto each_element = [&](auto visit) {
          for (auto& [letter, array] : wide.arrays) {
            const Array& twin = narrow.arrays.at(letter);
            Array& own = array;
            own.shape().each([&](Index i, Index j) { visit(own, i, j, twin.get(i, j)); });
          }
        };
        each_element([](Array& array, Index i, Index j, Number value) { array.set(i, j, value); });
        expect_same_result(wide, wide.run(ours()), run_on_oracle(narrow));
        const std::string wrong = wide.describe() + " is wrong";
        each_element([&](Array& array, Index i, Index j, Number value) {
          expect(agree(array.get(i, j), value), wrong);
        });
      }
    }
  }
}

}  // namespace gatun::test
