// Which entry a routine was called through, and how its arguments are refused.
#ifndef GATUN_ABI_ROUTINES_CALLER_H
#define GATUN_ABI_ROUTINES_CALLER_H

#include "routines/elements.h"
#include "routines/flags.h"

namespace gatun::abi {

// Calls the error handler. `number` is the argument's place in the Fortran routine, and CBLAS's
// list has `shift` more arguments before it.
[[gnu::cold]] void report_bad_argument(const char* entry, int number, int shift);

struct Caller {
  const char* entry;  // such as "dgemm" or "cblas_dgemm"
  Layout layout;
  int shift;

  // Returns whether the argument is good, having reported it if not.
  GATUN_ABI_INLINE bool check(int number, bool good) const {
    if (!good) [[unlikely]] {
      report_bad_argument(entry, number, shift);
    }
    return good;
  }

  // Two arguments that trade places when the reference turns a row-major call into a column-major
  // one. If both are bad, it then reports the later.
  GATUN_ABI_INLINE bool check_pair(int first, bool first_good, int second, bool second_good) const {
    return layout == Layout::kRows ? check(second, second_good) && check(first, first_good)
                                   : check(first, first_good) && check(second, second_good);
  }

  // Whether a leading dimension suits a matrix that is rows by columns once `trans` is applied.
  GATUN_ABI_INLINE bool spans(Index leading, Index rows, Index columns,
                              Trans trans = Trans::kNone) const {
    const bool along_rows = (layout == Layout::kRows) != transposes(trans);
    return leading >= 1 && leading >= (along_rows ? columns : rows);
  }
};

}  // namespace gatun::abi

#endif  // GATUN_ABI_ROUTINES_CALLER_H
