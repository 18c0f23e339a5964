// A few vectors that go through each operation side by side. A polynomial is one long chain, and a
// CPU does not look far enough ahead to overlap several by itself.
#ifndef GATUN_KERNELS_GENERIC_TENSOR_PACK_H
#define GATUN_KERNELS_GENERIC_TENSOR_PACK_H

#include "kernels/generic/element.h"

// Makes a Pack from an expression in `i`, the number of a vector.
#define GATUN_EACH_VECTOR(expression)                             \
  Pack result;                                                    \
  _Pragma("GCC unroll 4") for (int i = 0; i < kVectors; ++i) {    \
    result.vectors[i] = __builtin_bit_cast(Vector, (expression)); \
  }                                                               \
  return result

namespace gatun {

template <class T>
struct Format;

template <>
struct Format<float> {
  using Word = unsigned;
  using Other = double;
  static constexpr int kFractionBits = 23;
  static constexpr int kBias = 127;
};

template <>
struct Format<double> {
  using Word = unsigned long long;
  using Other = float;
  static constexpr int kFractionBits = 52;
  static constexpr int kBias = 1023;
};

template <class Simd, int kVectors>
struct Pack {
  using T = typename Simd::Element;
  using Vector = typename Simd::Vector;
  using Word = typename Format<T>::Word;
  using Words [[gnu::vector_size(sizeof(Vector))]] = Word;
  static constexpr Index kVectorBytes = sizeof(Vector);
  static constexpr Index kElements = Index{kVectors} * Simd::kLanes;

  // GCC 12 keeps a constant struct in memory, unless it has a mutable member.
  mutable Vector vectors[kVectors];

  GATUN_INLINE static Pack of(T value) { GATUN_EACH_VECTOR(value - Vector{}); }
  GATUN_INLINE static Pack of_bits(Word bits) { GATUN_EACH_VECTOR(bits + Words{}); }

  // Only a pack of one vector may have a `count` below kElements. The other lanes are zero.
  GATUN_INLINE static Pack at(const char* address, Index count) {
    GATUN_EACH_VECTOR(load_some<Simd>(address + i * kVectorBytes, count / kVectors));
  }

  // The same from elements of either type.
  template <class Source>
  GATUN_INLINE static Pack converted(const char* address, Index count) {
    if constexpr (sizeof(Source) == sizeof(T)) {
      return at(address, count);
    } else {
      using Sources [[gnu::vector_size(Simd::kLanes * sizeof(Source))]] = Source;
      if (count == kElements) {
        GATUN_EACH_VECTOR(convert<Sources>(address + i * sizeof(Sources)));
      }
      Pack some = of(0);
      for (Index lane = 0; lane < count; ++lane) {
        some.vectors[0][lane] = static_cast<T>(load<Source>(address + lane * sizeof(Source)));
      }
      return some;
    }
  }

  template <class Sources>
  GATUN_INLINE static Vector convert(const char* address) {
    Sources sources;
    __builtin_memcpy(&sources, address, sizeof sources);
    return __builtin_convertvector(sources, Vector);
  }

  // Into L2. Work between the loads would otherwise leave memory idle.
  GATUN_INLINE static void fetch(const char* address) {
#pragma GCC unroll 4
    for (Index line = 0; line < kVectors * kVectorBytes; line += 64) {
      __builtin_prefetch(address + line, 0, 2);
    }
  }

  // The address is aligned to a vector.
  GATUN_INLINE void stream(char* address) const {
#pragma GCC unroll 4
    for (int i = 0; i < kVectors; ++i) {
      Simd::stream(address + i * kVectorBytes, vectors[i]);
    }
  }

  GATUN_INLINE void put(char* address, Index count) const {
#pragma GCC unroll 4
    for (int i = 0; i < kVectors; ++i) {
      store_some<Simd>(address + i * kVectorBytes, vectors[i], count / kVectors);
    }
  }

  GATUN_INLINE Pack operator+(const Pack& y) const { GATUN_EACH_VECTOR(vectors[i] + y.vectors[i]); }
  GATUN_INLINE Pack operator-(const Pack& y) const { GATUN_EACH_VECTOR(vectors[i] - y.vectors[i]); }
  GATUN_INLINE Pack operator*(const Pack& y) const { GATUN_EACH_VECTOR(vectors[i] * y.vectors[i]); }
  GATUN_INLINE Pack operator/(const Pack& y) const { GATUN_EACH_VECTOR(vectors[i] / y.vectors[i]); }

  [[nodiscard]] GATUN_INLINE Pack times_plus(const Pack& y, const Pack& sum) const {
    GATUN_EACH_VECTOR(Simd::multiply_add(vectors[i], y.vectors[i], sum.vectors[i]));
  }

  // Both keep this pack's value if either is NaN, or if they are equal.
  [[nodiscard]] GATUN_INLINE Pack at_least(const Pack& y) const {
    GATUN_EACH_VECTOR(Simd::maximum(y.vectors[i], vectors[i]));
  }
  [[nodiscard]] GATUN_INLINE Pack at_most(const Pack& y) const {
    GATUN_EACH_VECTOR(Simd::minimum(y.vectors[i], vectors[i]));
  }

  [[nodiscard]] GATUN_INLINE Pack square_root() const {
    GATUN_EACH_VECTOR(Simd::square_root(vectors[i]));
  }

  // Only if the set has an instruction for it.
  [[nodiscard]] GATUN_INLINE Pack times_two_to(const Pack& power) const {
    GATUN_EACH_VECTOR(Simd::times_two_to(vectors[i], power.vectors[i]));
  }

  [[nodiscard]] GATUN_INLINE Pack if_below(const Pack& y, const Pack& yes, const Pack& no) const {
    GATUN_EACH_VECTOR(vectors[i] < y.vectors[i] ? yes.vectors[i] : no.vectors[i]);
  }
  [[nodiscard]] GATUN_INLINE Pack if_equal(const Pack& y, const Pack& yes, const Pack& no) const {
    GATUN_EACH_VECTOR(vectors[i] == y.vectors[i] ? yes.vectors[i] : no.vectors[i]);
  }

  // The rest take each element as an unsigned word.
  GATUN_INLINE Pack operator&(Word mask) const { GATUN_EACH_VECTOR(words(i) & mask); }
  GATUN_INLINE Pack operator|(const Pack& y) const { GATUN_EACH_VECTOR(words(i) | y.words(i)); }
  GATUN_INLINE Pack operator<<(int bits) const { GATUN_EACH_VECTOR(words(i) << bits); }
  GATUN_INLINE Pack operator>>(int bits) const { GATUN_EACH_VECTOR(words(i) >> bits); }
  [[nodiscard]] GATUN_INLINE Pack plus_bits(Word y) const { GATUN_EACH_VECTOR(words(i) + y); }
  [[nodiscard]] GATUN_INLINE Pack minus_bits(const Pack& y) const {
    GATUN_EACH_VECTOR(words(i) - y.words(i));
  }

  [[nodiscard]] GATUN_INLINE Words words(int i) const {
    return __builtin_bit_cast(Words, vectors[i]);
  }
};

}  // namespace gatun

#undef GATUN_EACH_VECTOR

#endif  // GATUN_KERNELS_GENERIC_TENSOR_PACK_H
