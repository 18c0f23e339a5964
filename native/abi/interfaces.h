// How Fortran and CBLAS pass each type of parameter that a routine has.
#ifndef GATUN_ABI_INTERFACES_H
#define GATUN_ABI_INTERFACES_H

#include <tuple>

#pragma GCC visibility push(default)
#include "cblas.h"
#pragma GCC visibility pop

#include "routines/caller.h"

namespace gatun::abi {

// Fortran passes everything by address. A flag's hidden length comes last, and is never needed.
template <class T>
struct Fortran {
  using Type = const T*;
  static T read(Type value) { return *value; }
};

template <>
struct Fortran<Index> {
  using Type = const int*;
  static Index read(Type value) { return *value; }
};

template <class T>
struct Fortran<T*> {
  using Type = T*;
  static T* read(Type array) { return array; }
};

template <class Flag>
  requires std::is_enum_v<Flag>
struct Fortran<Flag> {
  using Type = const char*;
  static Flag read(Type letter) { return static_cast<Flag>(*letter & ~('a' - 'A')); }
};

// CBLAS passes real scalars by value, and all that is complex as void*.
template <class T>
struct Cblas {
  using Type = T;
  static T read(Type value) { return value; }
};

template <>
struct Cblas<Index> {
  using Type = CBLAS_INT;
  static Index read(Type value) { return value; }
};

template <class Part>
struct Cblas<Complex<Part>> {
  using Type = const void*;
  static Complex<Part> read(Type value) { return *static_cast<const Complex<Part>*>(value); }
};

template <class T>
  requires kIsComplex<std::remove_const_t<T>>
struct Cblas<T*> {
  using Type = std::conditional_t<std::is_const_v<T>, const void*, void*>;
  static T* read(Type array) { return static_cast<T*>(array); }
};

// kFlags are what the values from kFirst on stand for. Any other value becomes a bad letter.
template <auto kFirst, auto... kFlags>
struct CblasFlag {
  using Type = decltype(kFirst);
  static auto read(Type value) {
    using Flag = std::common_type_t<decltype(kFlags)...>;
    static constexpr Flag kTable[] = {kFlags...};
    const unsigned place = static_cast<unsigned>(value) - kFirst;
    return place < sizeof...(kFlags) ? kTable[place] : Flag{};
  }
};

template <>
struct Cblas<Layout> : CblasFlag<CblasRowMajor, Layout::kRows, Layout::kColumns> {};
template <>
struct Cblas<Trans>
    : CblasFlag<CblasNoTrans, Trans::kNone, Trans::kTranspose, Trans::kAdjoint, Trans::kConjugate> {
};
template <>
struct Cblas<Uplo> : CblasFlag<CblasUpper, Uplo::kUpper, Uplo::kLower> {};
template <>
struct Cblas<Diag> : CblasFlag<CblasNonUnit, Diag::kStored, Diag::kUnit> {};
template <>
struct Cblas<Side> : CblasFlag<CblasLeft, Side::kLeft, Side::kRight> {};

// A routine's type, without the first parameter if that only says who is calling.
template <class Function>
struct Signature;

template <class Returned, class... Parameters>
struct Signature<Returned (*)(Parameters...)> {
  using Result = Returned;
  template <int kPlace>
  using Parameter = std::tuple_element_t<kPlace, std::tuple<Parameters...>>;
};

template <class... Parameters>
struct Signature<void (*)(Caller, Parameters...)> : Signature<void (*)(Parameters...)> {};

template <class... Parameters>
struct Signature<void (*)(const char*, Parameters...)> : Signature<void (*)(Parameters...)> {};

template <auto kRoutine>
using ResultOf = typename Signature<decltype(kRoutine)>::Result;

template <template <class> class Interface, auto kRoutine, int kPlace>
using Passing = Interface<typename Signature<decltype(kRoutine)>::template Parameter<kPlace>>;

}  // namespace gatun::abi

#endif  // GATUN_ABI_INTERFACES_H
