// The running totals of a reduction.
#ifndef GATUN_KERNELS_GENERIC_LEVEL1_RING_H
#define GATUN_KERNELS_GENERIC_LEVEL1_RING_H

#include "kernels/generic/level1/walk.h"

namespace gatun {

// The lanes of four totals form a ring, and the elements are dealt round it. Where a walk starts
// decides which place gets the first element, but not which elements share a place. Folding the
// ring in halves then merges the same pairs, so the bits do not depend on alignment.
//
// A `Rule` has a type `Total`, `take(total, which lanes, x, y)` and `merge(total, total)`.
template <class Rule>
struct Ring {
  Rule rule;
  typename Rule::Total next = {}, second = {}, third = {}, last = {};

  template <class Which>
  GATUN_INLINE void operator()(Which which, const char* x, const char* y) {
    const auto total = rule.take(next, which, x, y);
    next = second;
    second = third;
    third = last;
    last = total;
  }

  [[nodiscard]] GATUN_INLINE typename Rule::Total folded() const {
    return Rule::merge(Rule::merge(next, third), Rule::merge(second, last));
  }
};

template <class Lanes, Effort kEffort = Effort::kAligned, class Rule>
GATUN_INLINE typename Rule::Total reduce(Rule rule, Index lanes, Stream<Lanes, const char> x,
                                         Stream<Lanes, const char> y) {
  Ring<Rule> ring = {rule};
  walk<Lanes, kEffort>(ring, lanes, x, y);
  return ring.folded();
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_LEVEL1_RING_H
