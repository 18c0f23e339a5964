#include "blas/gemm_small.h"

namespace gatun {

bool multiply_through_stack(const Kernels& kernels, const Microkernel& kernel, Product product) {
  // Well within the stack that a JVM guarantees to native code.
  alignas(64) char panel[8 * 1024];
  const Strides strides = {kernels.element_bytes, kernel.rows * kernels.element_bytes};
  if (strides.column * product.depth > Index{sizeof panel}) {
    return false;
  }
  const Product whole = product;
  product.a = {panel, strides};
  for (Index row = 0; row < whole.rows; row += kernel.rows) {
    product.rows = smaller(kernel.rows, whole.rows - row);
    product.c = whole.c.from(row, 0);
    copy_block(kernels, product.rows, product.depth, whole.a.from(row, 0), {panel, strides});
    walk_tiles(kernels, kernel,
               {product, 0, kernel.columns * product.b.strides.column, nullptr, false});
  }
  return true;
}

}  // namespace gatun
