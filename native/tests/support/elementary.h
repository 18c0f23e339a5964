// Elementary functions in `long double`, by series that share nothing with the kernels. Each is for
// a finite argument.
#ifndef GATUN_TESTS_SUPPORT_ELEMENTARY_H
#define GATUN_TESTS_SUPPORT_ELEMENTARY_H

namespace gatun::test::exact {

using Real = long double;

constexpr Real kLn2High = 0x1.62e42feep-1L;
constexpr Real kLn2Low = 1.9082149292705878161442656807550013436e-10L;

inline Real absolute(Real x) { return x < 0 ? -x : x; }

inline Real power_of_two(int exponent) {
  Real power = 1;
  Real base = exponent < 0 ? 0.5L : 2;
  for (int left = exponent < 0 ? -exponent : exponent; left > 0; left /= 2, base *= base) {
    power *= left % 2 != 0 ? base : 1;
  }
  return power;
}

// Of a positive number that a double can hold.
inline int exponent_of(Real x) {
  const int lift = x < 1 ? 200 : 0;
  const auto lifted = static_cast<double>(x * power_of_two(lift));
  const int guess = static_cast<int>(__builtin_bit_cast(long long, lifted) >> 52) - 1023 - lift;
  return power_of_two(guess) > x ? guess - 1 : guess;
}

// For |x| up to 1.
inline Real exp_minus_one(Real x) {
  Real sum = 0;
  for (int k = 22; k > 0; --k) {
    sum = x / k * (1 + sum);
  }
  return sum;
}

inline Real exp(Real x) {
  if (absolute(x) > 2000) {
    return power_of_two(x < 0 ? -3000 : 3000);
  }
  const int n = static_cast<int>(static_cast<double>(x / kLn2High));
  return (1 + exp_minus_one(x - n * kLn2High - n * kLn2Low)) * power_of_two(n);
}

inline Real log(Real x) {
  const int n = exponent_of(x * 0.7L) + 1;
  const Real m = x * power_of_two(-n);
  const Real s = (m - 1) / (m + 1);
  Real sum = 0;
  for (int k = 31; k > 0; k -= 2) {
    sum = sum * s * s + Real{2} / k;
  }
  return n * kLn2High + (n * kLn2Low + s * sum);
}

inline Real sqrt(Real x) {
  Real root = power_of_two(exponent_of(x) / 2);
  for (int turn = 0; turn < 8; ++turn) {
    root = (root + x / root) / 2;
  }
  return root;
}

inline Real sigmoid(Real x) { return 1 / (1 + exp(-x)); }

inline Real tanh(Real x) {
  const Real t = absolute(x) < 0.5L ? exp_minus_one(2 * x) : exp(2 * x) - 1;
  return t / (t + 2);
}

// By Taylor's series near 0, and Laplace's continued fraction in the tails.
inline Real gelu(Real x) {
  const Real a = absolute(x) < 50 ? absolute(x) : 50;
  const Real head = static_cast<float>(a);
  const Real density = exp(-head * head / 2) * exp((head - a) * (head + a) / 2) *
                       0.39894228040143267793994605993438186848L;
  Real sum = 0;
  if (a < 2) {
    for (int k = 71; k > 1; k -= 2) {
      sum = a * a / k * (1 + sum);
    }
    return x * (0.5L + density * x * (1 + sum));
  }
  for (int k = a < 5 ? 160 : 40; k > 0; --k) {
    sum = k / (a + sum);
  }
  const Real tail = a * density / (a + sum);
  return x < 0 ? -tail : x - tail;
}

}  // namespace gatun::test::exact

#endif  // GATUN_TESTS_SUPPORT_ELEMENTARY_H
