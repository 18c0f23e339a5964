// Updates of rank 1 and 2.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_UPDATES_H
#define GATUN_KERNELS_GENERIC_LEVEL2_UPDATES_H

#include "kernels/generic/level2/walks.h"

namespace gatun::level2 {

template <class F, int kRank>
class Updates {
 public:
  static void run(const Work& work) {
    if constexpr (kRank == 1) {
      if (work.slab.is_dense() && work.options.diagonal == Diagonal::kNone) {
        dense<kWidest>(work, 0);
        return;
      }
    }
    banded(work, first_of_groups(work, kWidest), work.slab.columns);
  }

 private:
  using Vector = typename F::Vector;
  static constexpr int kWidest = kRank * F::kParts == 4 ? 2 : 4;

  template <int kWidth>
  class Update {
   public:
    using Group = ColumnGroup<F, kWidth>;

    GATUN_INLINE Update(const Work& work, const Group& group) {
      const Options& options = work.options;
      const auto alpha = F::number(work.alpha[0], work.alpha[1]);
      const bool hermitian = options.conjugate_down || options.conjugate_across;
#pragma GCC unroll 2
      for (int term = 0; term < kRank; ++term) {
        const bool second = term == 1;
        vectors_[term] = second ? work.y_down : work.x_down;
        const auto scalar = F::conjugate_if(second && hermitian, alpha);
        const Elements<F, kWidth> x(group, second ? work.x_across : work.y_across,
                                    second ? work.x_stride : work.y_stride, true);
        used_ |= x.nonzero;
#pragma GCC unroll 8
        for (int c = 0; c < kWidth; ++c) {
          const auto element = F::conjugate_if(options.conjugate_across, x.of[c]);
          factors_[term][c] =
              F::factor(F::scaled(scalar, options.real_alpha, element), options.conjugate_down);
        }
      }
    }

    // The set of columns that are not skipped.
    [[nodiscard]] GATUN_INLINE unsigned used() const { return used_; }

    template <class Rows, class Columns>
    GATUN_INLINE void visit(const Group& group, Index offset, Rows rows, Columns columns) const {
      // Every load comes first: the end of one column may share a vector's span with the next.
      Vector a[kWidth];
#pragma GCC unroll 8
      for (int c = 0; c < kWidth; ++c) {
        a[c] = F::get(group.starts[c] + offset, columns[c]);
      }
#pragma GCC unroll 2
      for (int term = 0; term < kRank; ++term) {
        const Vector x = rows.get(vectors_[term] + offset);
#pragma GCC unroll 8
        for (int c = 0; c < kWidth; ++c) {
          a[c] = F::add_product(x, factors_[term][c], a[c], Whole{});
        }
      }
#pragma GCC unroll 8
      for (int c = 0; c < kWidth; ++c) {
        F::put(group.starts[c] + offset, a[c], columns[c]);
      }
    }

   private:
    unsigned used_ = 0;
    const char* vectors_[kRank];
    typename F::Factor factors_[kRank][kWidth];
  };

  // Groups of kWidth columns, and then single ones.
  template <int kWidth>
  [[gnu::noinline]] static void dense(const Work& __restrict work, Index column) {
    const DenseWalk<F> walk(work, kWidth);
    for (; column + kWidth <= work.slab.columns; column += kWidth) {
      const ColumnGroup<F, kWidth> group(work, column);
      const Update<kWidth> update(work, group);
      if (update.used() == group.kEveryColumn) [[likely]] {
        walk(group, update);
      } else {
        banded(work, column, column + kWidth);
      }
    }
    if constexpr (kWidth > 1) {
      if (column < work.slab.columns) {
        dense<1>(work, column);
      }
    }
  }

  [[gnu::noinline]] static void banded(const Work& __restrict work, Index column, Index end) {
    const BandWalk<F> walk(work, kWidest, false);
    for (; column < end; column += kWidest) {
      const ColumnGroup<F, kWidest> group(work, column, end);
      const Update<kWidest> update(work, group);
      walk(group, update.used(), update);
      if (F::kComplex && work.options.diagonal == Diagonal::kReal) {
        const Index row = diagonal_row(work, group.first);
#pragma GCC unroll 8
        for (int c = 0; c < kWidest; ++c) {
          if (c < group.count) {
            store<typename F::Part>(group.at(row + c, c) + F::kBytes / 2, 0);
          }
        }
      }
    }
  }
};

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_UPDATES_H
