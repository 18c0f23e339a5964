// A vector multiplied in place by a triangle, or by its inverse.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_TRIANGLES_H
#define GATUN_KERNELS_GENERIC_LEVEL2_TRIANGLES_H

#include "kernels/generic/level2/column_product.h"

namespace gatun::level2 {

template <class F, bool kSolves, bool kTransposed>
class Triangles {
 public:
  static void run(const Work& work) { sweep<kWidest>(work, 0, work.slab.columns); }

 private:
  using Number = typename F::Number;
  static constexpr int kWidest = 8 / F::kParts;

  // A solve needs the elements that are done, and a product those that are not.
  GATUN_INLINE static bool goes_forward(const Work& work) {
    return (work.options.lower != kTransposed) == kSolves;
  }

  // Groups of kCount columns start at `first`, and single columns follow them.
  template <int kCount>
  [[gnu::noinline]] static void sweep(const Work& __restrict work, Index first, Index end) {
    const bool forward = goes_forward(work);
    const Index rest = end - ((end - first) & (kCount - 1));
    if (kCount > 1 && rest < end && !forward) {
      sweep<1>(work, rest, end);
    }
    const Region region = Region::off_diagonal(work);
    const Index phase = phase_of<F>(work);
    for (Index done = first; done < rest; done += kCount) {
      const Index column = forward ? done : first + rest - kCount - done;
      const bool taken = kSolves ? solve<kCount>(work, region, phase, column)
                                 : multiply<kCount>(work, region, phase, column);
      if (kCount > 1 && !taken) {
        sweep<1>(work, column, column + kCount);
      }
    }
    if (kCount > 1 && rest < end && forward) {
      sweep<1>(work, rest, end);
    }
  }

  // These two return false, having changed nothing, if a column may have to be skipped.
  template <int kCount>
  GATUN_INLINE static bool multiply(const Work& work, const Region& region, Index phase,
                                    Index column) {
    using Totals = Row<F, kCount>;
    using Vector = typename Totals::Vector;
    const Options& options = work.options;
    char* const y = work.y_down + column * F::kBytes;
    if (!kTransposed && has_zero<F, kCount>(y, F::kBytes)) {
      return false;
    }
    const ColumnGroup<F, kCount> group(work, column);
    ColumnProduct<F, kCount, !kTransposed, kTransposed> product(work.y_down, work.y_down);
    if constexpr (kTransposed) {
      group.walk(region, work.slab.rows, phase, product);
    } else {
#pragma GCC unroll 8
      for (int c = 0; c < kCount; ++c) {
        product.set_factor(c, F::read(y + c * F::kBytes), options.conjugate_down);
      }
    }
#pragma GCC unroll 4
    for (int i = 0; i < Totals::kVectors; ++i) {
      Vector value = Totals::times_diagonal(load<Vector>(y + i * sizeof(Vector)), group, column, i,
                                            options.diagonal, options.conjugate_down);
      if constexpr (kTransposed) {
        value += product.totals(i, options.conjugate_across);
      }
      store(y + i * sizeof(Vector), value);
    }
    if constexpr (!kTransposed) {
      group.walk(region, work.slab.rows, phase, product);
    }
    return true;
  }

  template <int kCount>
  GATUN_INLINE static bool solve(const Work& work, Region region, Index phase, Index column) {
    using Totals = Row<F, kCount>;
    using Vector = typename Totals::Vector;
    const Options& options = work.options;
    char* const y = work.y_down + column * F::kBytes;
    if (!kTransposed && kCount == 1 && F::is_zero_at(y)) {
      return false;
    }
    region.first_row = options.lower ? column + kCount : 0;
    region.end_row = options.lower ? work.slab.rows : column;
    const ColumnGroup<F, kCount> group(work, column);
    ColumnProduct<F, kCount, !kTransposed, kTransposed> product(work.y_down, work.y_down);
    if constexpr (kTransposed) {
      group.walk(region, work.slab.rows, phase, product);
#pragma GCC unroll 4
      for (int i = 0; i < Totals::kVectors; ++i) {
        char* const part = y + i * sizeof(Vector);
        store(part, load<Vector>(part) - product.totals(i, options.conjugate_across));
      }
    }

    Number x[kCount];
#pragma GCC unroll 8
    for (int c = 0; c < kCount; ++c) {
      x[c] = F::read(y + c * F::kBytes);
    }
    if (kCount == 1 || goes_forward(work)) {
      substitute<kCount, true>(work, group, column, x);
    } else {
      substitute<kCount, false>(work, group, column, x);
    }

    if constexpr (!kTransposed) {
#pragma GCC unroll 8
      for (int c = 0; c < kCount; ++c) {
        // A 0 that should have been skipped is now 0 or NaN.
        if (kCount > 1 && !(F::size_of(x[c]) > 0)) {
          return false;
        }
        product.set_factor(c, {-x[c].re, -x[c].im}, options.conjugate_down);
      }
      group.walk(region, work.slab.rows, phase, product);
    }
#pragma GCC unroll 8
    for (int c = 0; c < kCount; ++c) {
      F::write(y + c * F::kBytes, x[c]);
    }
    return true;
  }

  // Solves the group's own triangle. Each division waits for the last, and moving between lanes
  // would only lengthen that chain, so this is scalar.
  template <int kCount, bool kForward>
  GATUN_INLINE static void substitute(const Work& work, const ColumnGroup<F, kCount>& group,
                                      Index column, Number (&x)[kCount]) {
    const bool conjugated = work.options.conjugate_down;
    const Index bandwidth = work.slab.highest - work.slab.lowest;
#pragma GCC unroll 8
    for (int done = 0; done < kCount; ++done) {
      const int c = kForward ? done : kCount - 1 - done;
      if (work.options.diagonal != Diagonal::kUnit) {
        x[c] = F::over(x[c], F::conjugate_if(conjugated, F::read(group.at(column + c, c))));
      }
#pragma GCC unroll 8
      for (int distance = 1; distance < kCount - done; ++distance) {
        if (distance > bandwidth) {
          break;
        }
        const int later = kForward ? c + distance : c - distance;
        const char* const a =
            kTransposed ? group.at(column + c, later) : group.at(column + later, c);
        x[later] = F::minus(x[later], F::times(F::conjugate_if(conjugated, F::read(a)), x[c]));
      }
    }
  }
};

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_TRIANGLES_H
