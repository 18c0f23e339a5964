// Updates of rank 1 and 2.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_UPDATES_H
#define GATUN_KERNELS_GENERIC_LEVEL2_UPDATES_H

#include "kernels/generic/level2/column_group.h"

namespace gatun::level2 {

template <class F, int kRank>
class Updates {
 public:
  static void run(const Work& work) { sweep<kWidest>(work, 0, work.slab.columns); }

 private:
  using Vector = typename F::Vector;
  static constexpr int kWidest = F::Simd::kRegisters < 32 && kRank * F::kParts == 4 ? 2 : 4;

  template <int kCount>
  struct Update {
    using Group = ColumnGroup<F, kCount>;
    const char* vectors[kRank];
    typename F::Factor factors[kCount][kRank];

    template <class Rows, class Columns>
    GATUN_INLINE void visit(const Group& group, Index offset, Rows rows, Columns columns) const {
      // Every load comes first: the end of one column may share a vector's span with the next.
      Vector a[kCount];
#pragma GCC unroll 8
      for (int c = 0; c < kCount; ++c) {
        a[c] = F::get(group.start(c) + offset, columns[c]);
      }
#pragma GCC unroll 2
      for (int term = 0; term < kRank; ++term) {
        const Vector x = Group::get(vectors[term] + offset, rows);
#pragma GCC unroll 8
        for (int c = 0; c < kCount; ++c) {
          a[c] = F::add_product(x, factors[c][term], a[c], Whole{});
        }
      }
#pragma GCC unroll 8
      for (int c = 0; c < kCount; ++c) {
        F::put(group.start(c) + offset, a[c], columns[c]);
      }
    }
  };

  // Groups of kCount columns, and then single ones.
  template <int kCount>
  [[gnu::noinline]] static void sweep(const Work& __restrict work, Index column, Index end) {
    const Region region = Region::all_of(work.slab);
    const Index phase = phase_of<F>(work);
    for (; column + kCount <= end; column += kCount) {
      const ColumnGroup<F, kCount> group(work, column);
      Update<kCount> update;
      if (prepare(update, work, column)) {
        group.walk(region, work.slab.rows, phase, update);
      } else if constexpr (kCount > 1) {
        sweep<1>(work, column, column + kCount);
      }
      if (F::kComplex && work.options.diagonal == Diagonal::kReal) {
#pragma GCC unroll 8
        for (int c = 0; c < kCount; ++c) {
          store<typename F::Part>(group.at(diagonal_row(work, column + c), c) + F::kBytes / 2, 0);
        }
      }
    }
    if (kCount > 1 && column < end) {
      sweep<1>(work, column, end);
    }
  }

  // Returns false if a column is to be skipped.
  template <int kCount>
  GATUN_INLINE static bool prepare(Update<kCount>& update, const Work& work, Index column) {
    const Options& options = work.options;
    const auto factor = [&](typename F::Number alpha, const char* address) {
      const auto x = F::conjugate_if(options.conjugate_across, F::read(address));
      return F::factor(F::scaled(alpha, options.real_alpha, x), options.conjugate_down);
    };
    const auto alpha = F::number(work.alpha[0], work.alpha[1]);
    const bool hermitian = options.conjugate_down || options.conjugate_across;
    update.vectors[kRank - 1] = work.y_down;
    update.vectors[0] = work.x_down;
#pragma GCC unroll 8
    for (int c = 0; c < kCount; ++c) {
      const char* const x = work.x_across + (column + c) * work.x_stride;
      const char* const y = work.y_across + (column + c) * work.y_stride;
      if (F::is_zero_at(y) && (kRank == 1 || F::is_zero_at(x))) {
        return false;
      }
      update.factors[c][0] = factor(alpha, y);
      if constexpr (kRank == 2) {
        update.factors[c][1] = factor(F::conjugate_if(hermitian, alpha), x);
      }
    }
    return true;
  }
};

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_UPDATES_H
