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
