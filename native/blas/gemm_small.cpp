#include "blas/gemm_small.h"

namespace gatun {
namespace {

// A larger A does not stay in the first cache beside B and C.
constexpr Index kMostBytesOfA = 16LL * 1024;

// For an A whose columns are not contiguous.
[[gnu::noinline]] void multiply_through_stack(const Kernels& kernels, const Microkernel& kernel,
                                              const Product& whole) {
  // Well within the stack that a JVM guarantees to native code.
  alignas(64) char panel[8 * 1024];
  const Index vectors = Index{sizeof panel} / (kernels.lanes * kernels.element_bytes * whole.depth);
  const Index rows = smaller(kernel.rows, vectors * kernels.lanes);
  const Strides strides = {kernels.element_bytes, rows * kernels.element_bytes};
  Product product = whole;
  product.a = {panel, strides};
  for (Index row = 0; row < whole.rows; row += rows) {
    product.rows = smaller(rows, whole.rows - row);
    product.c = whole.c.from(row, 0);
    copy_block(kernels, product.rows, product.depth, whole.a.from(row, 0), {panel, strides});
    walk_tiles(kernels, kernel, product, Panels::in_place(kernels, kernel, product));
  }
}

}  // namespace

bool multiply_in_place(const Kernels& kernels, const Product& product) {
  if (product.rows * product.depth * kernels.element_bytes > kMostBytesOfA) {
    return false;
  }
  const Microkernel& kernel = kernel_for(kernels, product.rows, product.columns);
  if (product.a.strides.row != kernels.element_bytes) {
    multiply_through_stack(kernels, kernel, product);
  } else {
    walk_tiles(kernels, kernel, product, Panels::in_place(kernels, kernel, product));
  }
  return true;
}

}  // namespace gatun
