// Givens rotations, with Anderson's safe scaling as in the reference BLAS 3.11.
#include "blas/call.h"
#include "blas/level1/scalar.h"

namespace gatun {
namespace {

using scalar::absolute;
using scalar::root;

// The least normal number, and the largest power of 2.
template <class T>
constexpr T kTiny = static_cast<T>(sizeof(T) == 4 ? 0x1p-126 : 0x1p-1022);
template <class T>
constexpr T kHuge = static_cast<T>(sizeof(T) == 4 ? 0x1p127 : 0x1p1023);

template <class T>
T greater(T x, T y) {
  return x > y ? x : y;
}

// The nearest number to `size` that is safe to divide by.
template <class T>
T safe_scale(T size) {
  return size < kHuge<T> ? greater(size, kTiny<T>) : kHuge<T>;
}

template <class T>
struct Parts {
  T re;
  T im;

  [[nodiscard]] bool is_zero() const { return re == 0 && im == 0; }
  [[nodiscard]] T size() const { return greater(absolute(re), absolute(im)); }
  [[nodiscard]] T square() const { return re * re + im * im; }
  [[nodiscard]] Parts conjugate() const { return {re, -im}; }
  // Fortran makes the real operand complex, so a part that is not finite spoils the other too.
  Parts operator/(T x) const { return {(re + im * 0) / x, (im - re * 0) / x}; }
  Parts operator*(T x) const { return *this * Parts{x, 0}; }
  Parts operator*(Parts x) const { return {re * x.re - im * x.im, re * x.im + im * x.re}; }
};

template <class T>
struct Rotation {
  Parts<T> r;
  T c;
  Parts<T> s;
};

template <class T>
void put(const Rotation<T>& rotation, double* values) {
  values[0] = rotation.r.re;
  values[1] = rotation.r.im;
  values[4] = rotation.c;
  values[5] = rotation.s.re;
  values[6] = rotation.s.im;
}

// b becomes the one number from which c and s can be recovered.
template <class T>
void real_rotg(double* values) {
  const auto a = static_cast<T>(values[0]);
  const auto b = static_cast<T>(values[2]);
  if (b == 0) {
    put<T>({{a, 0}, 1, {0, 0}}, values);
    values[2] = 0;
  } else if (a == 0) {
    put<T>({{b, 0}, 0, {1, 0}}, values);
    values[2] = 1;
  } else {
    const bool a_leads = absolute(a) > absolute(b);
    const T leader = a_leads ? a : b;
    const T scale = safe_scale(absolute(leader));
    const T length = scale * root(Parts<T>{a / scale, b / scale}.square());
    const T r = leader < 0 ? -length : length;
    const T c = a / r;
    const T s = b / r;
    put<T>({{r, 0}, c, {s, 0}}, values);
    values[2] = a_leads ? s : (c != 0 ? 1 / c : 1);
  }
}

// The rotation of (0, g).
template <class T>
Rotation<T> exchange(Parts<T> g) {
  if (g.re == 0 || g.im == 0) {
    const T length = absolute(g.re + g.im);
    return {{length, 0}, 0, g.conjugate() / length};
  }
  const T size = g.size();
  const T scale = size > root(kTiny<T>) && size < root(kHuge<T> / 2) ? 1 : safe_scale(size);
  const Parts<T> scaled = g / scale;
  const T length = root(scaled.square());
  return {{length * scale, 0}, 0, scaled.conjugate() / length};
}

// The rotation of (f, g), whose squares are in range. `both` is the sum of those.
template <class T>
Rotation<T> rotation_in_range(Parts<T> f, Parts<T> g, T both) {
  const T square = f.square();
  if (square >= both * kTiny<T>) {
    const T c = root(square / both);
    const Parts<T> r = f / c;
    const bool product_fits = square > root(kTiny<T>) && both < root(kHuge<T>);
    return {r, c, g.conjugate() * (product_fits ? f / root(square * both) : r / both)};
  }
  // The quotient of the squares would underflow.
  const T mean = root(square * both);
  const T c = square / mean;
  return {c >= kTiny<T> ? f / c : f * (both / mean), c, g.conjugate() * (f / mean)};
}

template <class T>
Rotation<T> complex_rotation(Parts<T> f, Parts<T> g) {
  if (g.is_zero()) {
    return {f, 1, {0, 0}};
  }
  if (f.is_zero()) {
    return exchange(g);
  }
  const T least = root(kTiny<T>);
  const T most = root(kHuge<T> / 4);
  const T size = greater(f.size(), g.size());
  T scale = 1;
  T f_scale = 1;
  if (!(f.size() > least && g.size() > least && size < most)) {
    scale = safe_scale(size);
    // An f that is far smaller than g needs a scale of its own.
    f_scale = f.size() / scale < least ? safe_scale(f.size()) : scale;
    f = f / f_scale;
    g = g / scale;
  }
  const T ratio = f_scale / scale;
  const Rotation<T> scaled = rotation_in_range(f, g, f.square() * (ratio * ratio) + g.square());
  return {scaled.r * scale, scaled.c * ratio, scaled.s};
}

template <class T>
void rotg(int type, double* values) {
  if (!is_complex(type)) {
    real_rotg<T>(values);
    return;
  }
  put(complex_rotation<T>({static_cast<T>(values[0]), static_cast<T>(values[1])},
                          {static_cast<T>(values[2]), static_cast<T>(values[3])}),
      values);
}

}  // namespace
}  // namespace gatun

void gatun_rotg(int type, double* values) {
  if (gatun::is_single(type)) {
    gatun::rotg<float>(type, values);
  } else {
    gatun::rotg<double>(type, values);
  }
}
