#include "blas/batch/scheme.h"

#include "blas/batch/fixed_kernels.h"
#include "blas/batch/host_kernels.h"

namespace gatun {
namespace {

// Past these an entry needs the blocks of an ordinary product.
constexpr Index kMostExtent = 1024;
constexpr Index kMostDepth = 128;
constexpr Index kMostFmas = 1LL << 21;

// A reduction keeps this much of C in cache.
constexpr Index kRectangleSide = 128;
// Products this shallow are bound by C, so they are set side by side however large it is.
constexpr Index kShallowDepth = 32;

constexpr Index kMostSlices = 64;
constexpr double kMostBytesOfSlice = 512 * 1024;
constexpr double kMostBytesOfSums = 8 * 1024 * 1024;

bool outlasts_step(const EntryCost& cost) { return cost.most() > 2 * kCyclesPerStep; }

void cut_into_rectangles(BatchScheme& scheme, const BatchProblem& batch) {
  const Index grain = batch.kernels->lanes;
  Index side = kRectangleSide;
  do {
    scheme.grid = {Split::at_most(batch.entry.m, grain, side),
                   Split::at_most(batch.entry.n, grain, side)};
    scheme.cost = EntryCost::of(batch, scheme.grid.rows.largest(), scheme.grid.columns.largest());
    side /= 2;
  } while (outlasts_step(scheme.cost) && side >= grain);
}

Index count_slices(const BatchProblem& batch) {
  const double elements = real(batch.entry.m) * real(batch.entry.n);
  const double bytes = elements * real(batch.element_bytes);
  const double cycles = EntryCost::of(batch).least;
  // A few large entries each have work for more threads than slices would give.
  constexpr Index kFew = 16;
  if (bytes > kMostBytesOfSlice || (batch.count < kFew && cycles > kFew * kCyclesPerThread)) {
    return 1;
  }
  // A slice repays a thread, and dwarfs the adding of its sum.
  const double least = kCyclesPerThread + 32 * elements;
  Index slices = 1;
  for (Index more = 2;
       more <= smaller(kMostSlices, batch.count) &&
       real(more) * least <= real(batch.count) * cycles && real(more) * bytes <= kMostBytesOfSums;
       more *= 2) {
    slices = more;
  }
  return slices;
}

}  // namespace

void choose_scheme(BatchScheme& scheme, const BatchProblem& batch, const Caches& caches) {
  const GemmProblem& p = batch.entry;
  const bool fits = p.m <= kMostExtent && p.n <= kMostExtent && p.k <= kMostDepth &&
                    p.m * p.n * p.k <= kMostFmas &&
                    (!batch.has_sum() || p.m * p.n <= kRectangleSide * kRectangleSide);
  scheme.is_direct = batch.is_real() && (fits || (batch.has_sum() && p.k <= kShallowDepth));
  scheme.grid = {{p.m, 1, 1}, {p.n, 1, 1}};
  scheme.cost = EntryCost::of(batch);
  if (scheme.is_direct && (!fits || outlasts_step(scheme.cost))) {
    cut_into_rectangles(scheme, batch);
  }
  scheme.chunk = 1;
  scheme.slices = 1;
  if (!batch.has_sum()) {
    return;
  }
  scheme.slices = count_slices(batch);
  if (scheme.is_direct) {
    // Every tile of C reads the chunk's inputs again.
    const Index lines = scheme.grid.rows.largest() + scheme.grid.columns.largest();
    const Index in_cache = caches.level2_bytes / 4 / (lines * p.k * batch.element_bytes);
    scheme.chunk =
        smaller(smaller(larger(in_cache, 1), kTableEntries), fit_in_step(scheme.cost.inputs));
  }
}

SumsLayout SumsLayout::of(const BatchProblem& batch) {
  const GemmProblem& p = batch.entry;
  const bool by_rows = runs_along_rows(p, batch.element_bytes);
  return {by_rows, byte_strides(p.m, p.n, by_rows ? Strides{p.n, 1} : Strides{1, p.m}, 1),
          round_up(p.m * p.n * batch.element_bytes, GATUN_ALIGNMENT)};
}

}  // namespace gatun
