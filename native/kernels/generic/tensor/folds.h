// Sums and maxima of a block, and their merging into totals.
#ifndef GATUN_KERNELS_GENERIC_TENSOR_FOLDS_H
#define GATUN_KERNELS_GENERIC_TENSOR_FOLDS_H

#include "kernels/generic/shuffle.h"
#include "kernels/generic/tensor/functions.h"
#include "kernels/tensor.h"

namespace gatun {

template <class Simd, Fold kFold>
class Folder {
 public:
  static void along(const FoldBlock& given) {
    const FoldBlock block = given;
    const Index vectors = block.count / Simd::kLanes;
    const Index rest = block.count % Simd::kLanes;
    const One numbers = One::at(reinterpret_cast<const char*>(kLaneNumbers), Simd::kLanes);
    for (Index row = 0; row < block.rows; ++row) {
      const char* x = block.x + row * block.stride;
      One total = fold<One>(x, kVectorBytes, x + block.ahead, vectors, Simd::kLanes);
      if (rest > 0) {
        One::fetch(x + vectors * kVectorBytes + block.ahead);
        const One last = term<One>(x + vectors * kVectorBytes, rest);
        total = join(total, numbers.if_below(One::of(static_cast<T>(rest)), last, nothing<One>()));
      }
      total = join_lanes<1>(total);
      store<T>(block.values + row * kElement, total.vectors[0][0]);
      if (needs_places(block, row, 1, total)) {
        store(block.places + row * kElement, static_cast<T>(find(x, block.count, total)));
      }
    }
  }

  static void across(const FoldBlock& given) {
    const FoldBlock block = given;
    const Index row_bytes = block.count * kElement;
    const char* row_ahead = block.x + block.ahead;
    Index fetched = 0;
    // The next block is fetched row by row, which memory serves faster than the order of reading.
    const auto next_fetch = [&](Index bytes) {
      for (; fetched >= row_bytes; fetched -= row_bytes) {
        row_ahead += block.stride;
      }
      const char* start = row_ahead + fetched;
      fetched += bytes * block.rows;
      return start;
    };
    Index i = 0;
    for (; i + Line::kElements <= block.count; i += Line::kElements) {
      down<Line>(block, i * kElement, Line::kElements, next_fetch(sizeof(Line)));
    }
    for (; i < block.count; i += Simd::kLanes) {
      const Index count = smaller(block.count - i, Simd::kLanes);
      down<One>(block, i * kElement, count, next_fetch(count * kElement));
    }
  }

 private:
  using T = typename Simd::Element;
  using One = Pack<Simd, 1>;
  using Line = Pack < Simd, Simd::kPack<2 ? 1 : 2>;
  static constexpr Index kElement = sizeof(T);
  static constexpr Index kVectorBytes = One::kVectorBytes;
  static constexpr bool kAdds = kFold == Fold::kSum || kFold == Fold::kSumOfSquares;
  static constexpr T kLaneNumbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

  template <class P>
  GATUN_INLINE static P nothing() {
    return P::of(kAdds ? 0 : -__builtin_inff());
  }

  template <class P>
  GATUN_INLINE static P term(const char* address, Index count) {
    const P x = P::at(address, count);
    return kFold == Fold::kSumOfSquares ? x * x : x;
  }

  // A running total goes in x, whose way through a maximum is the shorter.
  template <int kVectors>
  GATUN_INLINE static Pack<Simd, kVectors> join(const Pack<Simd, kVectors>& x,
                                                const Pack<Simd, kVectors>& y) {
    return kAdds ? x + y : Functions<Simd, kVectors>::maximum(y, x);
  }

  // Fours, then eights of those, then the rest, so that no chain of additions is long. It fetches
  // as much as it reads, from `ahead` on.
  template <class P>
  GATUN_INLINE static P fold(const char* x, Index stride, const char* ahead, Index terms,
                             Index count) {
    P total = nothing<P>();
    for (Index fours = terms / 4; fours > 0; fours -= 8) {
      P part = nothing<P>();
      for (Index left = smaller(fours, 8); left > 0; --left, x += 4 * stride) {
#pragma GCC unroll 4
        for (int next = 0; next < 4; ++next, ahead += sizeof(P)) {
          P::fetch(ahead);
        }
        part =
            join(part, join(join(term<P>(x, count), term<P>(x + stride, count)),
                            join(term<P>(x + 2 * stride, count), term<P>(x + 3 * stride, count))));
      }
      total = join(total, part);
    }
    for (Index left = terms % 4; left > 0; --left, x += stride, ahead += sizeof(P)) {
      P::fetch(ahead);
      total = join(total, term<P>(x, count));
    }
    return total;
  }

  // Leaves the result in every lane.
  template <int kRun>
  GATUN_INLINE static One join_lanes(const One& x) {
    if constexpr (kRun == Simd::kLanes) {
      return x;
    } else {
      return join_lanes<2 * kRun>(
          join(One{{interleave<Simd, kRun, false>(x.vectors[0], x.vectors[0])}},
               One{{interleave<Simd, kRun, true>(x.vectors[0], x.vectors[0])}}));
    }
  }

  template <class P>
  GATUN_INLINE static bool needs_places(const FoldBlock& block, Index first, Index count,
                                        const P& maxima) {
    if (kFold != Fold::kArgmax || block.records == nullptr) {
      return kFold == Fold::kArgmax;
    }
    const P records = P::template converted<double>(block.records + first * sizeof(double), count);
    const P best = maxima.at_least(records);
    unsigned changed = 0;
#pragma GCC unroll 4
    for (Index i = 0; i < P::kElements / Simd::kLanes; ++i) {
      changed |= ~Simd::equal_lanes(best.vectors[i], records.vectors[i]);
    }
    return (changed & ((1U << smaller(count, Simd::kLanes)) - 1)) != 0;
  }

  // The place of the first element that equals the run's maximum, or is NaN as that is.
  GATUN_INLINE static Index find(const char* x, Index count, const One& maximum) {
    constexpr unsigned kAll = (1U << Simd::kLanes) - 1;
    const bool is_nan = __builtin_isnan(maximum.vectors[0][0]) != 0;
    for (Index i = 0; i < count; i += Simd::kLanes) {
      const auto some = load_some<Simd>(x + i * kElement, smaller(count - i, Simd::kLanes));
      const unsigned found = is_nan ? Simd::equal_lanes(some, some) ^ kAll
                                    : Simd::equal_lanes(some, maximum.vectors[0]);
      if (found != 0) {
        return i + __builtin_ctz(found);
      }
    }
    return 0;  // another thread has changed the run
  }

  template <class P>
  GATUN_INLINE static void down(const FoldBlock& block, Index offset, Index count,
                                const char* ahead) {
    const P total = fold<P>(block.x + offset, block.stride, ahead, block.rows, count);
    total.put(block.values + offset, count);
    if (needs_places(block, offset / kElement, count, total)) {
      P place = P::of(0);
      P here = P::of(static_cast<T>(block.rows));
      for (Index row = block.rows - 1; row >= 0; --row) {
        const P x = P::at(block.x + offset + row * block.stride, count);
        here = here - P::of(1);
        place = x.if_equal(x, x.if_equal(total, here, place), here);
      }
      place.put(block.places + offset, count);
    }
  }
};

// `Simd` is of doubles, and the values and places are of the type `Source`.
template <class Simd, class Source>
void merge_totals(Fold fold, const Merge& given) {
  using P = Pack<Simd, 1>;
  const Merge merge = given;
  for (Index i = 0; i < merge.count; i += Simd::kLanes) {
    const Index count = smaller(merge.count - i, Simd::kLanes);
    char* const totals = merge.totals + i * sizeof(double);
    char* const seconds = merge.seconds + i * sizeof(double);
    P value = P::template converted<Source>(merge.values + i * sizeof(Source), count);
    P second = P::of(0);
    if (fold == Fold::kArgmax) {
      second = P::template converted<Source>(merge.places + i * sizeof(Source), count) +
               P::of(merge.first_place);
    }
    if (!merge.is_first) {
      const P total = P::at(totals, count);
      const P old_second = P::at(seconds, count);
      if (fold == Fold::kMax || fold == Fold::kArgmax) {
        value = Functions<Simd, 1>::maximum(total, value);
        second = total.if_equal(total, total.if_equal(value, old_second, second), old_second);
      } else {
        // Knuth's two-sum, which finds the rounding error exactly.
        const P sum = total + value;
        const P taken = sum - total;
        second = old_second + ((total - (sum - taken)) + (value - taken));
        value = sum;
      }
    }
    value.put(totals, count);
    second.put(seconds, count);
  }
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TENSOR_FOLDS_H
