// A level 2 operation without its addresses, turned so that the kernels run down stored columns.
#ifndef GATUN_BLAS_LEVEL2_PROBLEM_H
#define GATUN_BLAS_LEVEL2_PROBLEM_H

#include "blas/call.h"
#include "blas/job.h"
#include "kernels/form.h"
#include "kernels/level2.h"

namespace gatun::level2 {

constexpr Index kShortColumnBytes = 512;

// A host's arguments, with strides in elements. x and y are as gatun.h's formulas name them.
struct Arguments {
  Index operation;
  Index type;
  Form form;
  Index m;
  Index n;
  Index below;
  Index above;
  Strides matrix;
  Index x_stride;
  Index y_stride;
  double alpha[2];
  double beta[2];
};

// The vector that a problem calls x may be the host's y: see `Problem::addresses`.
struct Addresses {
  char* a;
  const char* x;
  char* y;
};

// The kernel's work on the whole matrix, but for the addresses. Strides are in bytes.
struct Problem : Work {
  const TypeKernels* kernels;
  Kernel kernel;
  bool x_is_hosts_y;
  bool y_is_hosts_x;
  bool reads_input;
  Index element;
  Index row_stride;

  GATUN_INLINE Problem(const Context& context, const Arguments& host)
      : kernels(&context.set->level2->types[host.type - GATUN_F32]),
        element(element_bytes_of(host.type)) {
    options = {};
    const bool transposed = is_stored_by_rows(host);
    describe_storage(host, transposed);
    take_scalars(host);
    choose_kernel(host, transposed);
    x_stride = (x_is_hosts_y ? host.y_stride : host.x_stride) * element;
    y_stride = (y_is_hosts_x ? host.x_stride : host.y_stride) * element;
  }

  [[nodiscard]] GATUN_INLINE Addresses addresses(const void* a, const void* x,
                                                 const void* y) const {
    const auto bytes = [](const void* p) { return static_cast<char*>(const_cast<void*>(p)); };
    return {bytes(a), bytes(x_is_hosts_y ? y : x), bytes(y_is_hosts_x ? x : y)};
  }

  [[nodiscard]] GATUN_INLINE bool is_update() const { return kernel == kRank1 || kernel == kRank2; }
  [[nodiscard]] GATUN_INLINE bool is_in_place() const { return kernel >= kMultiply; }

  // Pessimistic costs: of each row's or column's part of the vectors, and of a column of `rows`.
  [[nodiscard]] GATUN_INLINE Index vector_cycles() const {
    return cycles_to_touch({x_stride, x_stride}, element) +
           cycles_to_touch({y_stride, y_stride}, element);
  }
  [[nodiscard]] GATUN_INLINE Index column_cycles(Index rows) const {
    const Index to_start = magnitude(slab.step) >= 4096 ? 256 : 32;
    return to_start + vector_cycles() +
           smaller(rows, diagonals()) * cycles_to_touch({row_stride, row_stride}, element);
  }
  [[nodiscard]] GATUN_INLINE Index diagonals() const { return slab.highest - slab.lowest + 1; }

 private:
  GATUN_INLINE static bool is_stored_by_rows(const Arguments& host) {
    if (host.form.is_packed()) {
      return host.form.has(GATUN_PACKED_ROWS);
    }
    const Strides strides = host.matrix;
    if (host.m == 1 && strides.column == 1 && host.operation == GATUN_GEMV) {
      return true;
    }
    return strides.row != 1 &&
           (strides.column == 1 || magnitude(strides.column) < magnitude(strides.row));
  }

  GATUN_INLINE void describe_storage(const Arguments& host, bool transposed) {
    const Form form = host.form;
    const bool band = form.has(GATUN_BAND);
    const Index below = form.has(GATUN_UPPER) ? 0 : band ? smaller(host.below, host.m) : host.m;
    const Index above = form.has(GATUN_LOWER) ? 0 : band ? smaller(host.above, host.n) : host.n;
    const Strides strides = transposed ? host.matrix.transposed() : host.matrix;
    options.lower = form.has(transposed ? GATUN_UPPER : GATUN_LOWER);
    slab = transposed ? Slab{host.n, host.m, -below, above, 0, 0}
                      : Slab{host.m, host.n, -above, below, 0, 0};
    if (form.is_packed()) {
      row_stride = element;
      slab.step = options.lower ? (slab.rows - 1) * element : element;
      slab.growth = options.lower ? -element : element;
    } else {
      // A stride along an extent of 1 is never used.
      row_stride = (slab.rows > 1 ? strides.row : 1) * element;
      slab.step = (slab.columns > 1 ? strides.column : 1) * element;
    }
    options.diagonal = !form.is_triangle()         ? Diagonal::kNone
                       : form.has(GATUN_UNIT)      ? Diagonal::kUnit
                       : form.has(GATUN_HERMITIAN) ? Diagonal::kReal
                                                   : Diagonal::kStored;
  }

  GATUN_INLINE void take_scalars(const Arguments& host) {
    const auto rounded = [&](double x) { return is_single(host.type) ? static_cast<float>(x) : x; };
    alpha[0] = rounded(host.alpha[0]);
    beta[0] = rounded(host.beta[0]);
    alpha[1] = is_complex(host.type) ? rounded(host.alpha[1]) : 0;
    beta[1] = is_complex(host.type) ? rounded(host.beta[1]) : 0;
  }

  GATUN_INLINE void choose_kernel(const Arguments& host, bool transposed) {
    const bool conjugated = host.form.has(GATUN_CONJUGATE);
    const bool hermitian = host.form.has(GATUN_HERMITIAN);
    x_is_hosts_y = y_is_hosts_x = false;
    options.conjugate_down = options.conjugate_across = conjugated;
    if (host.operation == GATUN_GEMV) {
      kernel = host.form.is_mirrored() ? kMirror : transposed ? kDotColumns : kAddColumns;
      options.conjugate_down ^= hermitian && transposed;
      options.conjugate_across ^= hermitian && !transposed;
      options.scales = beta[0] != 1 || beta[1] != 0;
      if (kernel == kAddColumns && slab.rows * element <= kShortColumnBytes && slab.is_dense()) {
        kernel = kAddShortColumns;
      }
      options.tight = slab.step == slab.rows * element && row_stride == element &&
                      slab.rows * element <= kShortColumnBytes && slab.is_dense();
    } else if (host.operation <= GATUN_TRSV) {
      const bool solves = host.operation == GATUN_TRSV;
      kernel = static_cast<Kernel>((solves ? kSolve : kMultiply) + (transposed ? 1 : 0));
      // For the products with what lies beside the diagonal blocks.
      x_is_hosts_y = options.real_alpha = options.skips_zeros = true;
      alpha[0] = solves ? -1 : 1;
      alpha[1] = 0;
    } else {
      const bool conjugates = hermitian || host.operation == GATUN_GERC;
      kernel = host.operation == GATUN_SYR2 ? kRank2 : kRank1;
      options.conjugate_down = conjugates && transposed;
      options.conjugate_across = conjugates && !transposed;
      x_is_hosts_y = host.operation <= GATUN_GERC && transposed;
      y_is_hosts_x = x_is_hosts_y || host.operation == GATUN_SYR;
      options.real_alpha = hermitian && host.operation == GATUN_SYR;
      alpha[1] = options.real_alpha ? 0 : hermitian && transposed ? -alpha[1] : alpha[1];
    }
    reads_input = (alpha[0] != 0 || alpha[1] != 0) && host.m != 0 && host.n != 0;
  }
};

}  // namespace gatun::level2

#endif  // GATUN_BLAS_LEVEL2_PROBLEM_H
