// rotg and rotmg, by the equations that define them, on ordinary and extreme values.
#include "suites/suites.h"
#include "support/operand.h"
#include "support/report.h"
#include "support/settings.h"

namespace gatun::test {
namespace {

double any_value(Index type, Index exponent) {
  const double drawn = chance.real();
  return rounded(type, (drawn + (drawn < 0 ? -1 : 1)) * power_of_two(exponent));
}

Complex<Wide> widened(Number x) { return {x.re, x.im}; }
Wide size_of(Complex<Wide> x) { return __builtin_fabsl(x.re) + __builtin_fabsl(x.im); }

// f = c r and g = conj(s) r, where c is real and c^2 + |s|^2 = 1.
void check_rotg(int type, Number f, Number g) {
  double values[7] = {f.re, f.im, g.re, g.im, kNaN, kNaN, kNaN};
  gatun_rotg(type, values);
  for (const double value : values) {
    expect(value == rounded(type, value), "a result is NaN, or is not of the type");
  }
  const Complex<Wide> r = {values[0], values[1]};
  const Wide c = values[4];
  const Complex<Wide> s = {values[5], values[6]};
  if (g.is_zero()) {
    expect(r == widened(f) && c == 1 && s.is_zero(), "a rotation by nothing is not the identity");
  } else {
    // Each of the three may have underflowed: s in the two parts of g / |f| and in four products.
    const Wide least = 4 * power_of_two(exponents_of(type).first);
    const Wide factor = error_factor(type, 12);
    const auto is_product = [&](Complex<Wide> ratio, Number right) {
      return size_of(ratio * r + -widened(right)) <=
             factor * size_of(widened(right)) + least * (1 + size_of(r));
    };
    expect(r.is_finite() && !r.is_zero(), "r has left the range");
    expect(is_product({c}, f) && is_product(s.conjugate(), g), "the rotation does not give r");
    expect(acceptable(c * c + s.re * s.re + s.im * s.im, 1, factor + least / size_of(r)),
           "the rotation is not orthogonal");
  }

  if (is_complex(type)) {
    expect(c >= 0 && (!f.is_zero() || (r.re >= 0 && r.im == 0)), "r has the wrong phase");
    expect(Number{values[2], values[3]} == g, "a complex b was changed");
    return;
  }
  const bool f_leads = __builtin_fabs(f.re) > __builtin_fabs(g.re);
  expect((r.re < 0) == ((f_leads ? f.re : g.re) < 0), "r lacks the sign of the larger input");
  const double z = f_leads || g.is_zero() ? values[5] : c == 0 ? 1 : rounded(type, 1 / values[4]);
  expect(values[2] == z, "c and s cannot be recovered from b");
}

void check_rotgs(int type) {
  const Range all = {exponents_of(type).first, exponents_of(type).end - 2};
  const auto any_near = [&](Index exponent) {
    const Index reach = chance.one_in(3) ? all.count() : chance.one_in(2) ? 2 : 70;
    return chance.between(larger(exponent - reach, all.first),
                          smaller(exponent + reach, all.end - 1));
  };
  const auto any_number = [&](Index exponent) {
    const double larger_part = chance.one_in(12) ? 0 : any_value(type, exponent);
    if (!is_complex(type)) {
      return Number{larger_part};
    }
    const double other =
        chance.one_in(3) ? 0 : any_value(type, smaller(any_near(exponent), exponent));
    return chance.one_in(2) ? Number{larger_part, other} : Number{other, larger_part};
  };
  for (Index turn = 0; turn < effort(60'000, 100); ++turn) {
    const Index first = chance.one_in(4) ? 0 : chance.between(all.first, all.end - 1);
    const Index second = any_near(first);
    const Note note("rotg", {{"type", type}, {"turn", turn}, {"a", first}, {"b", second}});
    const Number f = any_number(first);
    check_rotg(type, f, chance.one_in(20) ? -f : any_number(second));
  }
  const double most = power_of_two(all.end + 1);
  check_rotg(type, {most}, {-most});
  double spoiled[7] = {kNaN, 0, 1, 0, 0, 0, 0};
  gatun_rotg(type, spoiled);
  expect(__builtin_isnan(spoiled[0]) && __builtin_isnan(spoiled[4]), "rotg hides a NaN");
}

constexpr double kUntouched = 77;

struct Modified {
  double d1, d2, x1, y1;
  double flag = kUntouched;
  double h11 = kUntouched, h21 = kUntouched, h12 = kUntouched, h22 = kUntouched;

  friend bool operator==(const Modified&, const Modified&) = default;
};

Modified rotmg(int type, Modified given) {
  struct {
    double values[9];
  } passed = __builtin_bit_cast(decltype(passed), given);
  gatun_rotmg(type, passed.values);
  return __builtin_bit_cast(Modified, passed);
}

// H (x1, y1) = (new x1, 0), and H' (new D) H = D.
void check_rotmg(int type, const Modified& old) {
  Modified now = rotmg(type, old);
  const auto imply = [](double& parameter, double value) {
    expect(parameter == kUntouched, "a parameter that the flag leaves out was written");
    parameter = value;
  };
  if (now.flag == 0) {
    imply(now.h11, 1);
    imply(now.h22, 1);
  } else if (now.flag == 1) {
    imply(now.h21, -1);
    imply(now.h12, 1);
  } else {
    expect(now.flag == -1, "the flag is wrong");
  }
  const auto product = [](double x, double y, double z = 1) {
    return Sum::of({x}) * Sum::of({y}) * Sum::of({z});
  };
  const auto is = [&](const Sum& sum, double right) {
    return sum.admits(type, {right}, error_factor(type, 12));
  };
  expect(is(product(now.h11, old.x1) + product(now.h12, old.y1), now.x1) &&
             is(product(now.h21, old.x1) + product(now.h22, old.y1), 0),
         "H does not clear y");
  expect(is(product(now.h11, now.h11, now.d1) + product(now.h21, now.h21, now.d2), old.d1) &&
             is(product(now.h12, now.h12, now.d1) + product(now.h22, now.h22, now.d2), old.d2) &&
             is(product(now.h11, now.h12, now.d1) + product(now.h21, now.h22, now.d2), 0),
         "H is not orthogonal under the weights");
  for (const double weight : {now.d1, __builtin_fabs(now.d2)}) {
    expect(weight == 0 || (weight > 0x0.fp-24 && weight <= 0x1p24), "a weight was not rescaled");
  }
}

void check_rotmgs(int type) {
  for (Index turn = 0; turn < effort(30'000, 100); ++turn) {
    const Note note("rotmg", {{"type", type}, {"turn", turn}});
    // Up to several rescalings, with no product out of range.
    const Index reach = chance.one_in(2) ? 2 : is_single(type) ? 8 : 70;
    const auto any = [&](Index times) {
      return any_value(type, chance.between(-reach * times, reach * times));
    };
    Modified given = {__builtin_fabs(any(4)), __builtin_fabs(any(4)), any(1), any(1)};
    if (chance.one_in(10)) {
      (chance.one_in(2) ? given.d1 : given.x1) = 0;
    } else if (given.d1 * given.x1 * given.x1 > 2 * given.d2 * given.y1 * given.y1) {
      given.d2 *= chance.one_in(3) ? -1 : 1;  // removes a row
    }
    check_rotmg(type, given);
  }
  expect(rotmg(type, {2, 3, 5, 0}) == Modified{2, 3, 5, 0, -2} &&
             rotmg(type, {2, 0, 5, 7}) == Modified{2, 0, 5, 7, -2},
         "with nothing to clear, H is not the identity");
  constexpr Modified kRefused = {0, 0, 0, 7, -1, 0, 0, 0, 0};
  expect(rotmg(type, {-2, 3, 5, 7}) == kRefused && rotmg(type, {2, -3, 5, 7}) == kRefused,
         "weights that have no rotation are not refused");
  // No rescaling brings an infinite weight into range, and a loop that tries never ends.
  expect(rotmg(type, {kInfinity, 1, 1, 1}).d1 == kInfinity, "an infinite weight is hidden");
  expect(__builtin_isnan(rotmg(type, {1, 1, kNaN, 1}).x1), "rotmg hides a NaN");
}

void check_rotations(int type) {
  check_rotgs(type);
  if (!is_complex(type)) {
    check_rotmgs(type);
  }
}

}  // namespace

constinit const Suite kRotations = on_every_type<check_rotations>("rotations");

}  // namespace gatun::test
