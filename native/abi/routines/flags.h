// Flags, as Fortran's capital letters. One may hold any other letter until it has been checked.
#ifndef GATUN_ABI_ROUTINES_FLAGS_H
#define GATUN_ABI_ROUTINES_FLAGS_H

namespace gatun::abi {

enum class Layout : char { kRows = 'R', kColumns = 'C' };
enum class Trans : char { kNone = 'N', kTranspose = 'T', kAdjoint = 'C', kConjugate = 'R' };
enum class Uplo : char { kUpper = 'U', kLower = 'L' };
enum class Diag : char { kStored = 'N', kUnit = 'U' };
enum class Side : char { kLeft = 'L', kRight = 'R' };

inline bool transposes(Trans trans) {
  return trans == Trans::kTranspose || trans == Trans::kAdjoint;
}

inline bool conjugates(Trans trans) {
  return trans == Trans::kAdjoint || trans == Trans::kConjugate;
}

inline bool valid(Layout layout) { return layout == Layout::kColumns || layout == Layout::kRows; }
inline bool valid(Trans trans) { return trans == Trans::kNone || transposes(trans); }
inline bool valid(Uplo uplo) { return uplo == Uplo::kUpper || uplo == Uplo::kLower; }
inline bool valid(Diag diag) { return diag == Diag::kStored || diag == Diag::kUnit; }
inline bool valid(Side side) { return side == Side::kLeft || side == Side::kRight; }

// The routines that come from OpenBLAS can also conjugate without transposing.
inline bool valid_in_extension(Trans trans) { return valid(trans) || trans == Trans::kConjugate; }

}  // namespace gatun::abi

#endif  // GATUN_ABI_ROUTINES_FLAGS_H
