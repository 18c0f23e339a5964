// Loads and stores that need no alignment: a Java byte array may hold doubles at any offset.
#ifndef GATUN_KERNELS_GENERIC_ELEMENT_H
#define GATUN_KERNELS_GENERIC_ELEMENT_H

#include "kernels/view.h"

namespace gatun {

template <class Value>
GATUN_INLINE Value load(const char* address) {
  Value value;
  __builtin_memcpy(&value, address, sizeof value);
  return value;
}

template <class Value>
GATUN_INLINE void store(char* address, Value value) {
  __builtin_memcpy(address, &value, sizeof value);
}

// Hides the sum from the optimiser, which would otherwise turn one pointer that walks through an
// unrolled loop into dozens, and spend longer on setting them up than a small block takes.
template <class Byte>
GATUN_INLINE void advance(Byte*& address, Index bytes) {
  address += bytes;
  asm("" : "+r"(address));
}

// The first `count` lanes of a vector. Memory past them is not touched, and they load as zeros.
template <class Simd>
GATUN_INLINE typename Simd::Vector load_some(const char* address, Index count) {
  return count == Simd::kLanes ? load<typename Simd::Vector>(address)
                               : Simd::load_first(address, count);
}

template <class Simd>
GATUN_INLINE void store_some(char* address, typename Simd::Vector value, Index count) {
  if (count == Simd::kLanes) {
    store(address, value);
  } else {
    Simd::store_first(address, value, count);
  }
}

// One element of C = alpha sum + beta C.
template <class Element>
GATUN_INLINE void update(char* c, Element sum, double alpha, double beta) {
  Element value = static_cast<Element>(alpha) * sum;
  if (beta != 0) {
    value += static_cast<Element>(beta) * load<Element>(c);
  }
  store(c, value);
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_ELEMENT_H
