// The right outcome of a call.
#ifndef GATUN_ABI_TESTS_SUPPORT_ORACLE_H
#define GATUN_ABI_TESTS_SUPPORT_ORACLE_H

#include "support/call.h"

namespace gatun::test {

// Whether the reference conjugates a vector before and after the call, in loops that bad or empty
// extents send astray.
bool conjugates_in_place(const Call& call);

// Runs the call on the reference BLAS or, if that lacks the routine, by its definition.
Number run_on_oracle(Call& call);

// Requires equality, but for the last bits of a square root.
void expect_same_result(const Call& call, Number got, Number wanted);

// Runs the call on our library, and requires what the oracle gives.
void expect_right(const Call& call);

}  // namespace gatun::test

#endif  // GATUN_ABI_TESTS_SUPPORT_ORACLE_H
