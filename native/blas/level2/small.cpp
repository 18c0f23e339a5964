// Small operations: one call, no plan and no workspace.
#include "blas/level2/tile.h"

using namespace gatun;
using namespace gatun::level2;

namespace {

constexpr Index kScratchBytes = 12LL * 1024;

GATUN_INLINE bool fits_a_step(const Problem& p) {
  const Index rows = p.slab.rows;
  const Index columns = p.slab.columns;
  if ((rows | columns) <= 255 && p.row_stride == p.element) {
    return true;
  }
  // A triangle's columns are half as long on average.
  const Index height = p.options.diagonal == Diagonal::kNone ? rows : rows / 2;
  return larger(rows, columns) <= kCyclesPerStep &&
         rows * p.vector_cycles() + columns * p.column_cycles(height) <= kCyclesPerStep;
}

[[gnu::noinline]] void run_in_parts(const Problem& p, const Addresses& at, Index m) {
  if (p.options.scales) {
    scale_y(p, at, {0, m});
  }
  if (p.reads_input) {
    alignas(GATUN_ALIGNMENT) char scratch[kScratchBytes];
    run_tile(p, at, {{0, p.slab.rows}, {0, p.slab.columns}}, scratch);
  }
}

}  // namespace

int gatun_level2_small(const gatun_context* context, int operation, int type, int form, long long m,
                       long long n, long long below, long long above, void* matrix,
                       long long row_stride, long long column_stride, const void* x,
                       long long x_stride, void* y, long long y_stride, double alpha0,
                       double alpha1, double beta0, double beta1) {
  Problem p(opened(context), {operation,
                              type,
                              Form::of(form),
                              m,
                              n,
                              below,
                              above,
                              {row_stride, column_stride},
                              x_stride,
                              y_stride,
                              {alpha0, alpha1},
                              {beta0, beta1}});
  if (!p.reads_input && (!p.options.scales || m == 0)) {
    return 1;
  }
  if (!fits_a_step(p) || scratch_bytes(p, p.slab.rows, p.slab.columns) > kScratchBytes) {
    return 0;
  }
  const Addresses at = p.addresses(matrix, x, y);
  if (p.reads_input && !needs_copies(p)) {
    place(p, at);
    p.kernels->run[p.kernel](p);
  } else {
    run_in_parts(p, Addresses(at), m);
  }
  return 1;
}
