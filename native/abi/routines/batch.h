// The strided batch of products.
#ifndef GATUN_ABI_ROUTINES_BATCH_H
#define GATUN_ABI_ROUTINES_BATCH_H

#include "routines/level3.h"

namespace gatun::abi {

// Whether the outputs follow one another, or lie side by side within the leading dimension.
inline bool keeps_outputs_apart(Layout layout, Index m, Index n, Index ldc, Index stride,
                                Index count) {
  const Index length = layout == Layout::kRows ? n : m;
  const Index lines = layout == Layout::kRows ? m : n;
  return count <= 1 || m == 0 || n == 0 || stride >= (lines - 1) * ldc + length ||
         (stride >= length && (count - 1) * stride + length <= ldc);
}

template <class T>
void gemm_batch(Caller by, Trans transa, Trans transb, Index m, Index n, Index k, T alpha,
                const T* a, Index lda, Index stridea, const T* b, Index ldb, Index strideb, T beta,
                T* c, Index ldc, Index stridec, Index count) {
  if (!(by.check(1, valid(transa)) && by.check(2, valid(transb)) && by.check(3, m >= 0) &&
        by.check(4, n >= 0) && by.check(5, k >= 0) && by.check(8, by.spans(lda, m, k, transa)) &&
        by.check(9, stridea >= 0) && by.check(11, by.spans(ldb, k, n, transb)) &&
        by.check(12, strideb >= 0) && by.check(15, by.spans(ldc, m, n)) &&
        by.check(16, stridec >= 0 && keeps_outputs_apart(by.layout, m, n, ldc, stridec, count)) &&
        by.check(17, count >= 0))) {
    return;
  }
  open_host();
  const Scalar factor = alpha;
  const Scalar kept = beta;
  const auto x = Matrix<T>::full(by.layout, a, lda).after(transa);
  const auto y = Matrix<T>::full(by.layout, b, ldb).after(transb);
  const auto z = Matrix<T>::full(by.layout, c, ldc);
  if (!kIsComplex<T> &&
      gatun_batch_small(&host.context, kType<T>, 0, count, m, n, k, factor.real, a, x.row_stride,
                        x.column_stride, stridea, nullptr, b, y.row_stride, y.column_stride,
                        strideb, nullptr, kept.real, c, z.row_stride, z.column_stride, stridec,
                        nullptr, 0, 0) != 0) {
    return;
  }
  const gatun_batch batch = {level3_call(GATUN_GEMM, m, n, k, factor, x, y, kept, z),
                             0,
                             count,
                             stridea,
                             strideb,
                             stridec,
                             0,
                             0};
  run(batch, a, b, c);
}

}  // namespace gatun::abi

#endif  // GATUN_ABI_ROUTINES_BATCH_H
