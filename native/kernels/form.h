// Which elements of a matrix are stored, and what they stand for: a sum of gatun.h's forms.
#ifndef GATUN_KERNELS_FORM_H
#define GATUN_KERNELS_FORM_H

#include "gatun.h"
#include "kernels/view.h"

namespace gatun {

struct Form {
  short bits;

  GATUN_INLINE static constexpr Form of(Index bits) { return {static_cast<short>(bits)}; }

  [[nodiscard]] GATUN_INLINE constexpr bool has(int any) const { return (bits & any) != 0; }
  [[nodiscard]] GATUN_INLINE constexpr bool is_triangle() const {
    return has(GATUN_LOWER | GATUN_UPPER);
  }
  [[nodiscard]] GATUN_INLINE constexpr bool is_mirrored() const {
    return has(GATUN_SYMMETRIC | GATUN_HERMITIAN);
  }
  [[nodiscard]] GATUN_INLINE constexpr bool is_packed() const {
    return has(GATUN_PACKED_COLUMNS | GATUN_PACKED_ROWS);
  }

  [[nodiscard]] GATUN_INLINE constexpr Form without(int any) const { return of(bits & ~any); }
  [[nodiscard]] GATUN_INLINE constexpr Form conjugated() const {
    return of(bits ^ GATUN_CONJUGATE);
  }
  [[nodiscard]] GATUN_INLINE constexpr Form transposed() const {
    return of(bits ^ (is_triangle() ? GATUN_LOWER | GATUN_UPPER : 0) ^
              (is_packed() ? GATUN_PACKED_COLUMNS | GATUN_PACKED_ROWS : 0));
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_FORM_H
