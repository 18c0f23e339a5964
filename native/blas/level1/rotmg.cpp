// Modified Givens rotations: the H that clears the second element of (sqrt(d1) x1, sqrt(d2) y1).
#include "blas/call.h"
#include "blas/level1/scalar.h"

namespace gatun {
namespace {

using scalar::absolute;

// The first parameter, which says what the other four leave unsaid.
enum Form { kIdentity = -2, kFull = -1, kUnitDiagonal = 0, kUnitOffDiagonal = 1 };

template <class T>
struct Modified {
  Form form;
  T d1, d2, x1;
  T h11, h12, h21, h22;
};

// All zeros stand for weights that have no rotation.
template <class T>
Modified<T> unscaled(T d1, T d2, T x1, T y1) {
  constexpr Modified<T> kNone = {kFull, 0, 0, 0, 0, 0, 0, 0};
  if (d1 < 0) {
    return kNone;
  }
  const T weighted_x = d1 * x1;
  const T weighted_y = d2 * y1;
  if (weighted_y == 0) {
    return {kIdentity, d1, d2, x1, 1, 0, 0, 1};
  }
  if (absolute(weighted_x * x1) > absolute(weighted_y * y1)) {
    const T h12 = weighted_y / weighted_x;
    const T h21 = -y1 / x1;
    const T growth = 1 - h12 * h21;
    if (growth > 0) {
      return {kUnitDiagonal, d1 / growth, d2 / growth, x1 * growth, 1, h12, h21, 1};
    }
    return kNone;
  }
  if (weighted_y * y1 < 0) {
    return kNone;
  }
  const T h11 = weighted_x / weighted_y;
  const T h22 = x1 / y1;
  const T growth = 1 + h11 * h22;
  return {kUnitOffDiagonal, d2 / growth, d1 / growth, y1 * growth, h11, 1, -1, h22};
}

// Brings a weight to between about 2^-24 and 2^24, and makes up for it in its row of H and in x.
// Returns whether it had to. No scale would help a weight that is 0, infinite or NaN.
template <class T>
bool rescale(T& weight, T& left, T& right, T& x) {
  // The reference's bounds, which it rounds to these few digits.
  constexpr auto kLeast = static_cast<T>(sizeof(T) == 4 ? 5.96046e-8 : 5.9604645e-8);
  constexpr auto kMost = static_cast<T>(sizeof(T) == 4 ? 1.67772e7 : 0x1p24);
  bool changed = false;
  while (weight != 0 && __builtin_isfinite(weight) != 0 &&
         (absolute(weight) <= kLeast || absolute(weight) >= kMost)) {
    const T factor = absolute(weight) <= kLeast ? 0x1p-12F : 0x1p12F;
    weight /= factor * factor;
    left *= factor;
    right *= factor;
    x *= factor;
    changed = true;
  }
  return changed;
}

template <class T>
void rotmg(double* values) {
  Modified<T> h = unscaled(static_cast<T>(values[0]), static_cast<T>(values[1]),
                           static_cast<T>(values[2]), static_cast<T>(values[3]));
  double* parameters = values + 4;
  if (h.form == kIdentity) {
    parameters[0] = kIdentity;
    return;
  }
  T cleared = 0;
  const bool first_row = rescale(h.d1, h.h11, h.h12, h.x1);
  const bool second_row = rescale(h.d2, h.h21, h.h22, cleared);
  const Form form = first_row || second_row ? kFull : h.form;
  values[0] = h.d1;
  values[1] = h.d2;
  values[2] = h.x1;
  parameters[0] = form;
  if (form != kUnitDiagonal) {
    parameters[1] = h.h11;
    parameters[4] = h.h22;
  }
  if (form != kUnitOffDiagonal) {
    parameters[2] = h.h21;
    parameters[3] = h.h12;
  }
}

}  // namespace
}  // namespace gatun

void gatun_rotmg(int type, double* values) {
  if (gatun::is_single(type)) {
    gatun::rotmg<float>(values);
  } else {
    gatun::rotmg<double>(values);
  }
}
