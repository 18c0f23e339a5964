// One call of any routine through any interface, with its operands.
#ifndef GATUN_ABI_TESTS_SUPPORT_CALL_H
#define GATUN_ABI_TESTS_SUPPORT_CALL_H

#include <map>
#include <string>

#include "support/array.h"
#include "support/library.h"
#include "support/routines.h"

namespace gatun::test {

// kFortranSub is the twin of a Fortran function that stores its result.
enum class Interface { kFortran, kFortranSub, kCblas };

struct Call {
  Routine routine;
  Interface interface = Interface::kFortran;
  std::map<std::string, int> integers = {};  // a flag is its letter, in either case
  Number alpha = 1;
  Number beta = 0;
  std::map<char, Array> arrays = {};  // by small letter

  // The capital letter of a flag, or 0 if the routine has no such flag.
  char flag(const std::string& name) const;

  // With CBLAS's layout, if it has one.
  std::vector<std::string> parameters() const;

  std::string symbol() const;
  std::string describe() const;

  // Returns a function's result.
  Number run(const Library& library) const;
};

bool is_flag(const std::string& parameter);

// Whether they have the same value or, part by part, both have none.
bool agree(Number first, Number second);

// Requires that every element agrees, and that what is in neither call's shape is untouched.
void expect_same_arrays(const Call& got, const Call& wanted);

}  // namespace gatun::test

#endif  // GATUN_ABI_TESTS_SUPPORT_CALL_H
