// The routines of the BLAS as calls of gatun.h, with random forms, strides and scalars.
#ifndef GATUN_TESTS_SUPPORT_CALLS_H
#define GATUN_TESTS_SUPPORT_CALLS_H

#include "support/layouts.h"
#include "support/operand.h"
#include "support/report.h"

namespace gatun::test {

enum Slot { kA, kB, kC };
constexpr Slot kSlots[] = {kA, kB, kC};

// What an operand may be. kTriangle, kMirrored and kPacked each stand for one of their two forms.
// UNIT, CONJUGATE, and HERMITIAN by itself are left out by chance.
constexpr Index kAbsent = -1;
constexpr Index kPlain = GATUN_GENERAL;
constexpr Index kInput = GATUN_CONJUGATE;
constexpr Index kMirroredInput = kInput | kTriangle | kMirrored;
constexpr Index kTriangularInput = kInput | kTriangle | GATUN_UNIT;

struct Routine {
  const char* name;
  Index operation;
  Index forms[3];

  [[nodiscard]] constexpr bool has_triangle(Slot slot) const {
    return (larger(forms[slot], 0) & kTriangle) != 0;
  }
  [[nodiscard]] constexpr bool has(Index any) const {
    return ((larger(forms[kA], 0) | larger(forms[kB], 0) | larger(forms[kC], 0)) & any) != 0;
  }
};

constexpr Routine kRoutines[] = {
    {"dot", GATUN_DOT, {kPlain, kPlain, kAbsent}},
    {"dotc", GATUN_DOTC, {kPlain, kPlain, kAbsent}},
    {"dsdot", GATUN_DOT_WIDE, {kPlain, kPlain, kAbsent}},
    {"asum", GATUN_ASUM, {kPlain, kAbsent, kAbsent}},
    {"nrm2", GATUN_NRM2, {kPlain, kAbsent, kAbsent}},
    {"iamax", GATUN_IAMAX, {kPlain, kAbsent, kAbsent}},

    {"copy", GATUN_COPY, {kPlain, kAbsent, kPlain}},
    {"swap", GATUN_SWAP, {kPlain, kAbsent, kPlain}},
    {"scal", GATUN_SCAL, {kAbsent, kAbsent, kPlain}},
    {"scal by a real", GATUN_SCAL_REAL, {kAbsent, kAbsent, kPlain}},
    {"axpy", GATUN_AXPY, {kPlain, kAbsent, kPlain}},
    {"axpby", GATUN_AXPBY, {kPlain, kAbsent, kPlain}},
    {"rot", GATUN_ROT, {kPlain, kAbsent, kPlain}},

    {"gemv", GATUN_GEMV, {kInput, kPlain, kPlain}},
    {"gbmv", GATUN_GEMV, {kInput | GATUN_BAND, kPlain, kPlain}},
    {"symv", GATUN_GEMV, {kMirroredInput, kPlain, kPlain}},
    {"sbmv", GATUN_GEMV, {kMirroredInput | GATUN_BAND, kPlain, kPlain}},
    {"spmv", GATUN_GEMV, {kMirroredInput | kPacked, kPlain, kPlain}},
    {"trmv", GATUN_TRMV, {kTriangularInput, kAbsent, kPlain}},
    {"tbmv", GATUN_TRMV, {kTriangularInput | GATUN_BAND, kAbsent, kPlain}},
    {"tpmv", GATUN_TRMV, {kTriangularInput | kPacked, kAbsent, kPlain}},
    {"trsv", GATUN_TRSV, {kTriangularInput, kAbsent, kPlain}},
    {"tbsv", GATUN_TRSV, {kTriangularInput | GATUN_BAND, kAbsent, kPlain}},
    {"tpsv", GATUN_TRSV, {kTriangularInput | kPacked, kAbsent, kPlain}},
    {"ger", GATUN_GER, {kPlain, kPlain, kPlain}},
    {"gerc", GATUN_GERC, {kPlain, kPlain, kPlain}},
    {"syr", GATUN_SYR, {kPlain, kAbsent, kTriangle | kMirrored}},
    {"spr", GATUN_SYR, {kPlain, kAbsent, kTriangle | kMirrored | kPacked}},
    {"syr2", GATUN_SYR2, {kPlain, kPlain, kTriangle | kMirrored}},
    {"spr2", GATUN_SYR2, {kPlain, kPlain, kTriangle | kMirrored | kPacked}},

    {"gemm", GATUN_GEMM, {kInput, kInput, kPlain}},
    {"symm on the left", GATUN_GEMM, {kMirroredInput, kInput, kPlain}},
    {"symm on the right", GATUN_GEMM, {kInput, kMirroredInput, kPlain}},
    {"gemmt", GATUN_GEMM, {kInput, kInput, kTriangle | GATUN_HERMITIAN}},
    {"syr2k", GATUN_SYR2K, {kInput, kInput, kTriangle | GATUN_HERMITIAN}},
    {"trmm", GATUN_TRMM, {kTriangularInput, kAbsent, kPlain}},
    {"trsm", GATUN_TRSM, {kTriangularInput, kAbsent, kPlain}},
    {"omatcopy", GATUN_COPY_MATRIX, {kInput, kAbsent, kPlain}},
};

constexpr int level_of(Index operation) {
  return operation < GATUN_GEMV ? 1 : operation < GATUN_GEMM ? 2 : 3;
}
constexpr bool is_reduction(Index operation) { return operation < GATUN_COPY; }
constexpr bool is_solve(Index operation) {
  return operation == GATUN_TRSV || operation == GATUN_TRSM;
}

template <class Visit>
void for_each_routine(Index type, int level, Visit visit) {
  for (const Routine& routine : kRoutines) {
    if (level_of(routine.operation) == level &&
        (routine.operation != GATUN_DOT_WIDE || type == GATUN_F32)) {
      visit(routine);
    }
  }
}

// The first, which has the plainest forms.
constexpr const Routine& routine_for(Index operation) {
  const Routine* routine = kRoutines;
  while (routine->operation != operation) {
    ++routine;
  }
  return *routine;
}

struct Call : gatun_call {
  const Routine* routine;

  // Level 1 takes the shape's m as its length, and a band's widths are at most its k. A triangle
  // ties other extents to its own. The scalars suit the values. What gatun.h ignores is rubbish.
  static Call any(const Routine& routine, Index type, Shape shape, Values values);

  [[nodiscard]] gatun_operand& given(Slot slot) { return slot == kA ? a : slot == kB ? b : c; }
  [[nodiscard]] Operand layout(Slot slot) const;

  // The scalars as they act: 1 or 0 for one that the operation lacks.
  [[nodiscard]] Number acting_alpha() const;
  [[nodiscard]] Number acting_beta() const;
  // Does nothing to a scalar that the operation lacks, and drops a part that it may not have.
  void set_scalars(Number new_alpha, Number new_beta);

  [[nodiscard]] bool may_touch(Slot slot) const;
  [[nodiscard]] bool reads(Slot slot) const;
  [[nodiscard]] bool writes(Slot slot) const;

  // About how many terms go into an element, and into all of them.
  [[nodiscard]] Index depth() const;
  [[nodiscard]] double terms() const;
};

// Prints the call if the run fails while this lives.
class CallNote {
 public:
  explicit CallNote(const Call& call);

 private:
  Note operands_;
  Note call_;
};

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_CALLS_H
