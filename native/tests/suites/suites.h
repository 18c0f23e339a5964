// The suites. They are freestanding, so that one copy serves Linux and the bare machine.
#ifndef GATUN_TESTS_SUITES_SUITES_H
#define GATUN_TESTS_SUITES_SUITES_H

#include "gatun.h"

namespace gatun::test {

struct Suite {
  const char* name;
  void (*f32)();
  void (*f64)();
};

extern const Suite kTiles, kDot, kCopy, kProducts, kBits, kPacking, kSpecial, kWide, kPlans;

extern const Suite kLevel1, kMagnitudes, kRotations, kLevel2, kLevel3, kBlasBits, kBlasSpecial,
    kBlasWide, kBlasPlans;

extern const Suite kBatches, kConvolution, kSparse, kContractions;

extern const Suite kTridiagonal;

extern const Suite kFunctions, kTensors;

// A suite of one function, which is given each of the four element types.
template <void (&kCheck)(int type)>
constexpr Suite on_every_type(const char* name) {
  return {name, [] { kCheck(GATUN_F32), kCheck(GATUN_COMPLEX_F32); },
          [] { kCheck(GATUN_F64), kCheck(GATUN_COMPLEX_F64); }};
}

// Takes the command line without the program's name.
[[noreturn]] void run_suites(int count, const char* const* words);

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUITES_SUITES_H
