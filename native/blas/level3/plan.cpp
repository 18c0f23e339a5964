// Turns each level 3 operation into its stages.
#include "blas/call.h"
#include "blas/level3/stages.h"

namespace gatun {
namespace {

Factor factor_of(const double (&parts)[2], Index type) {
  const double im = is_complex(type) ? parts[1] : 0;
  return is_single(type) ? Factor{static_cast<float>(parts[0]), static_cast<float>(im)}
                         : Factor{parts[0], im};
}

Layout layout_of(const gatun_operand& operand, Index type) {
  const Form form = Form::of(operand.form);
  return {is_complex(type) ? form : form.without(GATUN_CONJUGATE),
          {operand.row_stride, operand.column_stride}};
}

// The kernels take a real factor for c. Any other is applied to c in a stage of its own, which
// this plans or counts off.
bool plans_scaling_of_c(const Stage& stage, const gatun_call& call, Factor& factor, Index& number) {
  if (factor.is_real()) {
    return false;
  }
  if (number > 0) {
    --number;
    factor = {1, 0};
    return false;
  }
  const Layout c = layout_of(call.c, call.type);
  body_of(stage.job).placement.a = HostOperand::kC;
  plan_scaled_copy(stage, call.m, call.n, factor, c, c);
  return true;
}

bool plan_products(const Stage& stage, const gatun_call& call, Factor alpha, Index number) {
  Layout a = layout_of(call.a, call.type);
  Layout b = layout_of(call.b, call.type);
  const Layout c = layout_of(call.c, call.type);
  const bool hermitian = stage.typed.parts == 2 && c.form.has(GATUN_HERMITIAN);
  Factor beta = factor_of(call.beta, call.type);
  beta.im = hermitian ? 0 : beta.im;
  if (plans_scaling_of_c(stage, call, beta, number)) {
    return true;
  }
  if (call.operation == GATUN_GEMM) {
    plan_multiplication(stage, {call.m, call.n, call.k, alpha, beta.re, a, b, c});
    return false;
  }

  if (number == 1) {
    body_of(stage.job).placement = {HostOperand::kB, HostOperand::kA};
    const Layout first_a = a;
    a = b;
    b = first_a;
    alpha.im = hermitian ? -alpha.im : alpha.im;
    beta.re = 1;
  }
  b = b.transposed();
  b.form = hermitian ? b.form.conjugated() : b.form;
  plan_multiplication(stage, {call.n, call.n, call.k, alpha, beta.re, a, b, c});
  return number == 0;
}

gatun_operand as_operand(Layout layout) {
  return {layout.form.bits, layout.strides.row, layout.strides.column};
}

// A product with one column or row reads its matrix once, so packing it would double the time.
// Fills `gemv` and the placement, if level 2 can take the product. Real general ones have their own
// ways.
bool is_matrix_by_vector(const gatun_call& call, gatun_call& gemv, Placement& placement) {
  if (call.operation != GATUN_GEMM || (call.m != 1 && call.n != 1)) {
    return false;
  }
  // LAPACK's eigenvalue routines get the same values with and without vectors only if an element's
  // bits do not depend on m and n, so small products all go one way.
  constexpr double kLeastElements = 64 * 64;
  if (real(call.m) * real(call.n) * real(call.k) <= kLeastElements) {
    return false;
  }
  const bool turns = call.n != 1;
  const auto layout = [&](const gatun_operand& operand) {
    return turns ? layout_of(operand, call.type).transposed() : layout_of(operand, call.type);
  };
  const Layout a = layout(turns ? call.b : call.a);
  const Layout x = layout(turns ? call.a : call.b);
  const Layout y = layout(call.c);
  if (x.form.bits != 0 || y.form.bits != 0 || !(is_complex(call.type) || a.form.is_mirrored())) {
    return false;
  }
  gemv = call;
  gemv.operation = GATUN_GEMV;
  gemv.m = turns ? call.n : call.m;
  gemv.n = call.k;
  gemv.a = as_operand(a);
  gemv.b = as_operand(x);
  gemv.c = as_operand(y);
  if (turns) {
    placement = {HostOperand::kB, HostOperand::kA};
  }
  return true;
}

}  // namespace

bool plan_level3(gatun_job& job, const Context& context, Index threads, const gatun_call& call,
                 Index stage) {
  const KernelSet& set = *context.set;
  const Stage target = {job, context.cpu.caches, threads, is_single(call.type) ? set.f32 : set.f64,
                        set.level3->types[call.type - GATUN_F32]};
  if (call.m == 0 || call.n == 0) {
    return false;
  }
  if (gatun_call gemv; is_matrix_by_vector(call, gemv, body_of(job).placement)) {
    return plan_level2(job, context, threads, gemv, stage);
  }
  Factor alpha = factor_of(call.alpha, call.type);
  if (call.operation == GATUN_GEMM || call.operation == GATUN_SYR2K) {
    return plan_products(target, call, alpha, stage);
  }

  const Layout a = layout_of(call.a, call.type);
  const Layout c = layout_of(call.c, call.type);
  if (alpha.is(0)) {
    plan_multiplication(target, {call.m, call.n, 0, alpha, 0, {}, {}, c});
    return false;
  }
  if (call.operation == GATUN_COPY_MATRIX) {
    plan_scaled_copy(target, call.m, call.n, alpha, a, c);
    return false;
  }
  if (plans_scaling_of_c(target, call, alpha, stage)) {
    return true;
  }
  const bool wide = call.n >= 2 * kLeastStripColumns;
  const TriangularProblem problem = {
      call.operation == GATUN_TRSM, call.m, call.n, alpha.re, a, c, wide};
  if (wide && stage == 0 && plan_triangular_strips(target, problem)) {
    return false;
  }
  return plan_triangular(target, problem, stage);
}

}  // namespace gatun
