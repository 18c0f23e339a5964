// Products too small to fill a vector, done side by side. They are bound by memory, so the vectors
// that every CPU has are wide enough.
#include "blas/contraction/plan.h"

namespace gatun::contraction {
namespace {

template <class Value>
GATUN_INLINE Value read(const char* from) {
  Value value;
  __builtin_memcpy(&value, from, sizeof value);
  return value;
}

// One element of C in kCount values' worth of entries. Alpha is 1, and beta 0 or 1.
template <class Value, int kCount>
GATUN_INLINE void sum_products(const Product& product, const char* a, const char* b, char* c) {
  Value sums[kCount] = {};
  for (Index k = 0; k < product.depth; ++k) {
#pragma GCC unroll 4
    for (int i = 0; i < kCount; ++i) {
      sums[i] += read<Value>(a + i * sizeof(Value)) * read<Value>(b + i * sizeof(Value));
    }
    a += product.a.strides.column;
    b += product.b.strides.row;
  }
#pragma GCC unroll 4
  for (int i = 0; i < kCount; ++i, c += sizeof(Value)) {
    const Value total = product.beta == 0 ? sums[i] : sums[i] + read<Value>(c);
    __builtin_memcpy(c, &total, sizeof total);
  }
}

template <class Element>
void multiply(const Product& product, Index bytes) {
  using Vector [[gnu::vector_size(16)]] = Element;
  constexpr Index kVector = 16;
  for (Index column = 0; column < product.columns; ++column) {
    for (Index row = 0; row < product.rows; ++row) {
      const char* const a = product.a.at(row, 0);
      const char* const b = product.b.at(0, column);
      char* const c = product.c.at(row, column);
      Index at = 0;
      for (; at + 4 * kVector <= bytes; at += 4 * kVector) {
        sum_products<Vector, 4>(product, a + at, b + at, c + at);
      }
      for (; at + kVector <= bytes; at += kVector) {
        sum_products<Vector, 1>(product, a + at, b + at, c + at);
      }
      for (; at < bytes; at += sizeof(Element)) {
        sum_products<Element, 1>(product, a + at, b + at, c + at);
      }
    }
  }
}

}  // namespace

void multiply_across(const Product& product, Index count, Index element_bytes) {
  (element_bytes == sizeof(float) ? multiply<float> : multiply<double>)(product,
                                                                        count * element_bytes);
}

}  // namespace gatun::contraction
