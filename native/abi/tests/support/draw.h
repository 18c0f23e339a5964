// Seeded choices of flags, sizes and operands.
#ifndef GATUN_ABI_TESTS_SUPPORT_DRAW_H
#define GATUN_ABI_TESTS_SUPPORT_DRAW_H

#include "support/call.h"

namespace gatun::test {

struct Recipe {
  int least = 0;  // of each extent
  int most = 0;
  // Whole numbers so small that every sum is exact in any order. Otherwise all digits are in use.
  bool exact = true;
  bool any_scalars = true;  // 0 and 1 among them
  bool any_steps = true;    // else vectors are contiguous
  bool huge_steps = false;  // so that products with them pass 2^31
};

// Each interface of a routine, in each layout and with each combination of flags.
std::vector<Call> variants_of(const Routine& routine);

// Completes a variant. The same seed gives the same numbers, whatever `huge_steps` is.
Call draw(const Call& variant, const Recipe& recipe, Index seed);

}  // namespace gatun::test

#endif  // GATUN_ABI_TESTS_SUPPORT_DRAW_H
