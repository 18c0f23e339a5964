// Makes a table of level 1 kernels from a set's vectors.
#ifndef GATUN_KERNELS_GENERIC_LEVEL1_SET_H
#define GATUN_KERNELS_GENERIC_LEVEL1_SET_H

#include "kernels/generic/level1/iamax.h"
#include "kernels/generic/level1/sums.h"
#include "kernels/generic/level1/updates.h"
#include "kernels/level1.h"

namespace gatun {

template <class Lanes, class Reduction>
double reduce_kernel(const void* x, Index x_stride, const void* y, Index reals, Index y_stride,
                     double* second) {
  return Reduction::run(reals, stream<Lanes>(x, x_stride), stream<Lanes>(y, y_stride), second);
}

template <class Lanes, class Update>
void update_kernel(void* x, Index x_stride, void* y, Index reals, Index y_stride, double alpha0,
                   double alpha1, double beta0, double beta1) {
  using T = typename Lanes::Element;
  Update::run(reals, stream<Lanes>(x, x_stride), stream<Lanes>(y, y_stride),
              UpdateScalars<T>{static_cast<T>(alpha0), static_cast<T>(alpha1),
                               static_cast<T>(beta0), static_cast<T>(beta1)});
}

// Fills in one type's kernels. `Parts` holds its elements for the operations that treat the real
// and imaginary parts alike.
template <class Lanes, class Parts>
constexpr void add_level1_type(Level1Set& set, int type) {
  const auto reduction = [&](int operation, ReduceKernel* kernel) {
    set.reductions[operation - GATUN_DOT][type - GATUN_F32] = kernel;
  };
  const auto update = [&](int operation, UpdateKernel* kernel) {
    set.updates[operation - GATUN_COPY][type - GATUN_F32] = kernel;
  };
  for (int dot = GATUN_DOT; dot <= GATUN_DOT_WIDE; ++dot) {
    if constexpr (Lanes::kParts == 2) {
      reduction(dot, dot == GATUN_DOTC ? ComplexDot<Lanes>::template kernel<-1>
                                       : ComplexDot<Lanes>::template kernel<1>);
    } else {
      reduction(dot, reduce_kernel<Lanes, RealDot<Lanes>>);
    }
  }
  reduction(GATUN_ASUM, reduce_kernel<Parts, Asum<Parts>>);
  reduction(GATUN_NRM2, reduce_kernel<Parts, Nrm2<Parts>>);
  reduction(GATUN_IAMAX, reduce_kernel<Lanes, Iamax<Lanes>>);
  update(GATUN_COPY, update_kernel<Parts, Copy<Parts>>);
  update(GATUN_SWAP, update_kernel<Parts, Swap<Parts>>);
  update(GATUN_SCAL, update_kernel<Lanes, Scal<Lanes>>);
  update(GATUN_SCAL_REAL, update_kernel<Parts, Scal<Parts, false>>);
  update(GATUN_AXPY, update_kernel<Lanes, Axpy<Lanes>>);
  update(GATUN_AXPBY, update_kernel<Lanes, Axpby<Lanes>>);
  update(GATUN_ROT, update_kernel<Parts, Rot<Parts>>);
}

template <class F32, class F64, class ComplexF32, class ComplexF64, class PartsF32, class PartsF64,
          class Narrow>
constexpr Level1Set level1_of() {
  Level1Set set = {};
  add_level1_type<F32, F32>(set, GATUN_F32);
  add_level1_type<F64, F64>(set, GATUN_F64);
  add_level1_type<ComplexF32, PartsF32>(set, GATUN_COMPLEX_F32);
  add_level1_type<ComplexF64, PartsF64>(set, GATUN_COMPLEX_F64);
  set.reductions[GATUN_DOT_WIDE - GATUN_DOT][0] = reduce_kernel<Narrow, WideDot<F64>>;
  return set;
}

template <template <class> class Simd>
constexpr Level1Set contiguous_level1() {
  using F32 = Contiguous<Simd<float>, 1>;
  using F64 = Contiguous<Simd<double>, 1>;
  return level1_of<F32, F64, Contiguous<Simd<float>, 2>, Contiguous<Simd<double>, 2>, F32, F64,
                   HalfOf<Simd<float>>>();
}

// A template, so that only the set that calls it compiles these kernels.
template <template <class, int> class Lanes = Strided>
constexpr Level1Set strided_level1() {
  using ComplexF32 = Lanes<float, 2>;
  using ComplexF64 = Lanes<double, 2>;
  return level1_of<Lanes<float, 1>, Lanes<double, 1>, ComplexF32, ComplexF64, ComplexF32,
                   ComplexF64, Lanes<float, 1>>();
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_LEVEL1_SET_H
