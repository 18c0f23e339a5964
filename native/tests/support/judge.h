// Judges the result of any call, from the formulas in gatun.h.
#ifndef GATUN_TESTS_SUPPORT_JUDGE_H
#define GATUN_TESTS_SUPPORT_JUDGE_H

#include "support/calls.h"

namespace gatun::test {

struct Outcome {
  const Call& call;
  // For Values::kIntegers. It allows no error, where the bound grows until it would hide a term.
  bool exact;
  // As they were before the call.
  Operand a;
  Operand b;
  Operand c;
  // As they are after it.
  Operand new_a;
  Operand new_c;
};

// Each element must be within the bound that holds for any order of summation, and be finite
// exactly where the reference is. Of a large result that is not exact, a sample is judged.
void judge_matrix_operation(const Outcome& outcome);
void judge_vector_operation(const Outcome& outcome);

inline void judge(const Outcome& outcome) {
  if (outcome.call.writes(kC)) {
    (level_of(outcome.call.operation) == 1 ? judge_vector_operation
                                           : judge_matrix_operation)(outcome);
  }
}

[[noreturn]] void reject(const char* what, Index row, Index column, Number result,
                         Complex<Wide> reference);

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_JUDGE_H
