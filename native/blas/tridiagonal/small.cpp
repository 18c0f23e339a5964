// A batch that is one tile, in one call, with its factors on the stack.
#include "blas/tridiagonal/problem.h"

using namespace gatun;

int gatun_tridiagonal_small(const gatun_context* context, int type, long long n, long long count,
                            const void* lower, long long lower_row_stride,
                            long long lower_column_stride, const void* diagonal,
                            long long diagonal_row_stride, long long diagonal_column_stride,
                            const void* upper, long long upper_row_stride,
                            long long upper_column_stride, void* sides, long long sides_row_stride,
                            long long sides_column_stride) {
  if (n == 0 || count == 0) {
    return 1;
  }
  auto problem = TridiagonalProblem::of(
      context, type, n, count, {lower_row_stride, lower_column_stride},
      {diagonal_row_stride, diagonal_column_stride}, {upper_row_stride, upper_column_stride},
      {sides_row_stride, sides_column_stride});
  const bool by_columns = problem.has_contiguous_systems(element_bytes_of(type)) &&
                          count <= problem.kernels->most_systems;
  if (!by_columns) {
    problem.use(*opened(context).set->tridiagonal->strip, type);
  }
  const TridiagonalKernels& kernels = *problem.kernels;
  alignas(GATUN_ALIGNMENT) char room[16 * kKiB];
  constexpr Index kRoom = sizeof room;
  if (count > kernels.most_systems || n > kRoom) {
    return 0;
  }
  const Index pitch = problem.pitch_for(count);
  if (n * pitch + (by_columns ? 0 : problem.stage_bytes_for(count)) > kRoom) {
    return 0;
  }
  Slab slab;
  problem.aim(slab, 0, lower, diagonal, upper, sides);
  slab.count = count;
  slab.first = 0;
  slab.end = n;
  slab.factors = room;
  slab.before = nullptr;
  slab.stage = room + n * pitch;
  slab.last = slab.tail = slab.stage - pitch;
  slab.prefetches = false;
  if (!kernels.eliminate(slab)) {
    return 0;
  }
  kernels.substitute(slab);
  return 1;
}
