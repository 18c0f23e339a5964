// The suites. They are freestanding, so that one copy serves Linux and the bare machine.
#ifndef GATUN_TESTS_SUITES_SUITES_H
#define GATUN_TESTS_SUITES_SUITES_H

namespace gatun::test {

struct Suite {
  const char* name;
  void (*f32)();
  void (*f64)();
};

extern const Suite kTiles, kDot, kCopy, kProducts, kBits, kPacking, kSpecial, kWide, kPlans;

// Takes the command line without the program's name.
[[noreturn]] void run_suites(int count, const char* const* words);

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUITES_SUITES_H
