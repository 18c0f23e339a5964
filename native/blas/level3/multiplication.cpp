// Takes a product of any type and structure to the real one that the microkernels compute.
#include "blas/gemm_job.h"
#include "blas/level3/stages.h"

namespace gatun {
namespace {

// c' = b' a'
void transpose(Multiplication& p, Placement& place) {
  p = {p.n,         p.m, p.k, p.alpha, p.beta, p.b.transposed(), p.a.transposed(), p.c.transposed(),
       p.may_be_cut};
  place = {place.b, place.a, place.b_offset, place.a_offset, place.c_offset};
}

// A stride along an extent of 1 is never used, so it counts as contiguous. A mirrored operand is
// square, so its strides are both used or both not.
void mend_unused_strides(Multiplication& p) {
  p.a.strides = byte_strides(p.m, p.k, p.a.strides, 1);
  p.b.strides = byte_strides(p.k, p.n, p.b.strides, 1);
  p.c.strides = byte_strides(p.m, p.n, p.c.strides, 1);
}

GemmProblem as_real(const Multiplication& p, Index parts) {
  return {p.m * parts,
          p.n,
          p.k * parts,
          p.alpha.is_real() ? p.alpha.re : 1,
          p.beta,
          p.a.strides,
          {p.b.strides.row, p.b.strides.column * parts},
          {p.c.strides.row, p.c.strides.column * parts}};
}

}  // namespace

void plan_multiplication(const Stage& stage, Multiplication p) {
  const Kernels& kernels = stage.kernels;
  const Caches& caches = stage.caches;
  const Index parts = stage.typed.parts;
  if (parts == 1 && !p.may_be_cut && !p.a.form.is_triangle() && !p.b.form.is_triangle() &&
      !p.c.form.is_triangle()) {
    plan_gemm(stage.job, kernels, caches, stage.threads, GATUN_PACKED_NONE,
              as_real(p, 1).normalised(kernels.element_bytes));
    return;
  }

  // Vectors must run down contiguous columns of c.
  mend_unused_strides(p);
  if (p.c.strides.row != 1 && p.c.strides.column == 1) {
    transpose(p, body_of(stage.job).placement);
  }
  const Structure structure = {&stage.typed, p.alpha.is_real() ? Factor{1, 0} : p.alpha, p.a.form,
                               p.b.form, p.c.form};
  plan_structured_gemm(stage.job, kernels, caches, stage.threads,
                       as_real(p, parts).normalised(kernels.element_bytes), structure);
}

}  // namespace gatun
