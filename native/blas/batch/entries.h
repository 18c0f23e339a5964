// Where a batch's entries lie, for as long as one step lasts.
#ifndef GATUN_BLAS_BATCH_ENTRIES_H
#define GATUN_BLAS_BATCH_ENTRIES_H

#include "blas/batch/problem.h"

namespace gatun {

// One operand's entries.
template <class Byte>
struct Sequence {
  Byte* origin;
  const Index* offsets;  // null if it is strided
  Index unit;            // the bytes in a stride, or else in an offset of 1

  GATUN_INLINE static Sequence of(Byte* origin, const void* offsets, Index stride, Index element) {
    return {origin, static_cast<const Index*>(offsets),
            offsets != nullptr ? element : stride * element};
  }

  [[nodiscard]] GATUN_INLINE bool is_listed() const { return offsets != nullptr; }
  [[nodiscard]] GATUN_INLINE Byte* at(Index i) const {
    return origin + (is_listed() ? offsets[i] : i) * unit;
  }
};

struct Entries {
  Sequence<const char> a;
  Sequence<const char> b;
  Sequence<char> c;

  // Inputs that are not read may have no list to read either.
  GATUN_INLINE static Entries of(const BatchProblem& batch, const Operands& origins,
                                 const void* a_offsets, const void* b_offsets,
                                 const void* c_offsets) {
    const Index element = batch.element_bytes;
    const bool reads = batch.entry.k != 0;
    const Advances& by = batch.advances;
    return {Sequence<const char>::of(origins.a, reads ? a_offsets : nullptr, by.a, element),
            Sequence<const char>::of(origins.b, reads ? b_offsets : nullptr, by.b, element),
            Sequence<char>::of(origins.c, batch.reduces ? nullptr : c_offsets,
                               batch.reduces ? 0 : by.c, element)};
  }

  // If `slice_bytes` is not 0, C is the partial sum of that number.
  GATUN_INLINE static Entries of(const BatchProblem& batch, const Step& step, Index slice,
                                 Index slice_bytes) {
    if (step.more == nullptr) {
      return of(batch, step.operands, nullptr, nullptr, nullptr);
    }
    const MoreOperands& more = *step.more;
    char* const c = slice_bytes != 0 ? more.f + slice * slice_bytes : step.operands.c;
    return of(batch, {step.operands.a, step.operands.b, c}, more.d, more.e, more.f);
  }

  [[nodiscard]] GATUN_INLINE Operands at(Index i) const { return {a.at(i), b.at(i), c.at(i)}; }
};

}  // namespace gatun

#endif  // GATUN_BLAS_BATCH_ENTRIES_H
