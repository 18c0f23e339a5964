// What each routine takes, written down apart from the library's own table.
#ifndef GATUN_ABI_TESTS_SUPPORT_ROUTINES_H
#define GATUN_ABI_TESTS_SUPPORT_ROUTINES_H

#include <string>
#include <vector>

namespace gatun::test {

enum class Result { kNone, kElement, kReal, kDouble, kIndex };

struct Routine {
  std::string name;
  char type;
  std::string family;  // the name of the s routine without its letter, or else of the c routine
  int level;
  // In Fortran's order. The arrays are x, y, h, a, b and c, with a capital if they are written.
  std::vector<std::string> parameters;
  Result result;

  bool is_complex() const { return type == 'c' || type == 'z'; }
  bool is_single() const { return type == 's' || type == 'c'; }
  bool is_extension() const;
  bool takes(const std::string& parameter) const;
};

// All that have vectors or matrices.
const std::vector<Routine>& routines();

}  // namespace gatun::test

#endif  // GATUN_ABI_TESTS_SUPPORT_ROUTINES_H
