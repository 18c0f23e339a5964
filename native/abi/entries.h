// Defines the exported functions of a routine. Only the preprocessor can name a function, so this
// much is macros. The types of the `count` parameters come from the routine itself, and the
// compiler holds those of CBLAS to cblas.h.
#ifndef GATUN_ABI_ENTRIES_H
#define GATUN_ABI_ENTRIES_H

#include "interfaces.h"

// NOLINTBEGIN(bugprone-macro-parentheses): these arguments are names and types.

#define EACH_1(item, ...) item(0, __VA_ARGS__)
#define EACH_2(item, ...) EACH_1(item, __VA_ARGS__), item(1, __VA_ARGS__)
#define EACH_3(item, ...) EACH_2(item, __VA_ARGS__), item(2, __VA_ARGS__)
#define EACH_4(item, ...) EACH_3(item, __VA_ARGS__), item(3, __VA_ARGS__)
#define EACH_5(item, ...) EACH_4(item, __VA_ARGS__), item(4, __VA_ARGS__)
#define EACH_6(item, ...) EACH_5(item, __VA_ARGS__), item(5, __VA_ARGS__)
#define EACH_7(item, ...) EACH_6(item, __VA_ARGS__), item(6, __VA_ARGS__)
#define EACH_8(item, ...) EACH_7(item, __VA_ARGS__), item(7, __VA_ARGS__)
#define EACH_9(item, ...) EACH_8(item, __VA_ARGS__), item(8, __VA_ARGS__)
#define EACH_10(item, ...) EACH_9(item, __VA_ARGS__), item(9, __VA_ARGS__)
#define EACH_11(item, ...) EACH_10(item, __VA_ARGS__), item(10, __VA_ARGS__)
#define EACH_12(item, ...) EACH_11(item, __VA_ARGS__), item(11, __VA_ARGS__)
#define EACH_13(item, ...) EACH_12(item, __VA_ARGS__), item(12, __VA_ARGS__)
#define EACH_14(item, ...) EACH_13(item, __VA_ARGS__), item(13, __VA_ARGS__)
#define EACH_15(item, ...) EACH_14(item, __VA_ARGS__), item(14, __VA_ARGS__)
#define EACH_16(item, ...) EACH_15(item, __VA_ARGS__), item(15, __VA_ARGS__)
#define EACH_17(item, ...) EACH_16(item, __VA_ARGS__), item(16, __VA_ARGS__)

#define PARAMETER(place, interface, routine) Passing<interface, routine, place>::Type p##place
#define ARGUMENT(place, interface, routine) Passing<interface, routine, place>::read(p##place)
#define PARAMETERS(interface, count, routine) EACH_##count(PARAMETER, interface, routine)
#define ARGUMENTS(interface, count, routine) EACH_##count(ARGUMENT, interface, routine)
#define CALL(interface, count, routine) routine(ARGUMENTS(interface, count, routine))
#define EXPORT extern "C" [[gnu::visibility("default")]]

#define SUBROUTINE(name, count, routine)                                                      \
  EXPORT void name##_(PARAMETERS(Fortran, count, routine)) { CALL(Fortran, count, routine); } \
  EXPORT void cblas_##name(PARAMETERS(Cblas, count, routine)) { CALL(Cblas, count, routine); }

// Each Fortran function has a twin that stores its result.
#define FORTRAN_FUNCTION(name, count, routine)                                             \
  EXPORT ResultOf<routine> name##_(PARAMETERS(Fortran, count, routine)) {                  \
    return CALL(Fortran, count, routine);                                                  \
  }                                                                                        \
  EXPORT void name##sub_(PARAMETERS(Fortran, count, routine), ResultOf<routine>* result) { \
    *result = CALL(Fortran, count, routine);                                               \
  }

#define REAL_FUNCTION(name, count, routine)                                  \
  FORTRAN_FUNCTION(name, count, routine)                                     \
  EXPORT ResultOf<routine> cblas_##name(PARAMETERS(Cblas, count, routine)) { \
    return CALL(Cblas, count, routine);                                      \
  }

#define COMPLEX_FUNCTION(name, count, routine)                                      \
  FORTRAN_FUNCTION(name, count, routine)                                            \
  EXPORT void cblas_##name##_sub(PARAMETERS(Cblas, count, routine), void* result) { \
    *static_cast<ResultOf<routine>*>(result) = CALL(Cblas, count, routine);         \
  }

#define INDEX_FUNCTION(name, count, routine)                           \
  FORTRAN_FUNCTION(name, count, routine)                               \
  EXPORT CBLAS_INDEX cblas_##name(PARAMETERS(Cblas, count, routine)) { \
    const int from_one = CALL(Cblas, count, routine);                  \
    return from_one > 0 ? from_one - 1 : 0;                            \
  }

// CBLAS puts a layout before Fortran's arguments.
#define CBLAS_ROUTINE(name, count, routine)                                          \
  EXPORT void cblas_##name(CBLAS_LAYOUT layout, PARAMETERS(Cblas, count, routine)) { \
    const Caller by = {"cblas_" #name, Cblas<Layout>::read(layout), 1};              \
    if (by.check(0, valid(by.layout))) {                                             \
      routine(by, ARGUMENTS(Cblas, count, routine));                                 \
    }                                                                                \
  }

#define MATRIX_ROUTINE(name, count, routine)                                   \
  EXPORT void name##_(PARAMETERS(Fortran, count, routine)) {                   \
    routine({#name, Layout::kColumns, 0}, ARGUMENTS(Fortran, count, routine)); \
  }                                                                            \
  CBLAS_ROUTINE(name, count, routine)

// The layout is among the arguments of both.
#define LAYOUT_ROUTINE(name, count, routine)                    \
  EXPORT void name##_(PARAMETERS(Fortran, count, routine)) {    \
    routine(#name, ARGUMENTS(Fortran, count, routine));         \
  }                                                             \
  EXPORT void cblas_##name(PARAMETERS(Cblas, count, routine)) { \
    routine("cblas_" #name, ARGUMENTS(Cblas, count, routine));  \
  }

// One entry of `kind` for each element type. What follows the names goes to the template too.
#define INSTANCE(routine, ...) (routine<__VA_ARGS__>)
#define REALS(kind, count, routine, s, d, ...)                        \
  kind(s, count, INSTANCE(routine, float __VA_OPT__(, ) __VA_ARGS__)) \
      kind(d, count, INSTANCE(routine, double __VA_OPT__(, ) __VA_ARGS__))
#define COMPLEXES(kind, count, routine, c, z, ...)                             \
  kind(c, count, INSTANCE(routine, Complex<float> __VA_OPT__(, ) __VA_ARGS__)) \
      kind(z, count, INSTANCE(routine, Complex<double> __VA_OPT__(, ) __VA_ARGS__))
#define ALL(kind, count, routine, s, d, c, z, ...) \
  REALS(kind, count, routine, s, d, __VA_ARGS__)   \
  COMPLEXES(kind, count, routine, c, z, __VA_ARGS__)

// NOLINTEND(bugprone-macro-parentheses)

#endif  // GATUN_ABI_ENTRIES_H
