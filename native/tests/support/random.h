// One seeded stream of choices (SplitMix64).
#ifndef GATUN_TESTS_SUPPORT_RANDOM_H
#define GATUN_TESTS_SUPPORT_RANDOM_H

#include "kernels/view.h"

namespace gatun::test {

class Random {
 public:
  explicit constexpr Random(Index seed) : state_(seed) {}

  // Both ends are included.
  Index between(Index least, Index most) {
    return least + static_cast<Index>(next() % (most - least + 1));
  }

  bool one_in(Index count) { return between(1, count) == 1; }

  template <class Item, Index kCount>
  const Item& pick(const Item (&items)[kCount]) {
    return items[between(0, kCount - 1)];
  }

  // From -1 to 1, with every bit of the significand in use.
  double real() { return static_cast<double>(static_cast<Index>(next())) * 0x1p-63; }

 private:
  unsigned long long next() {
    unsigned long long bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
  }

  unsigned long long state_;
};

inline constinit Random chance(0);

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_RANDOM_H
