// Twice the precision of a double, on every platform; long double is that on some only.
#pragma once

#include <cmath>

namespace duewin::testing {

/// The sum of two doubles, of which the second is the rounding error of the first.
struct Wide {
  double high = 0;
  double low = 0;
};

inline Wide exact_sum(double a, double b) {
  const double sum = a + b;
  const double of_b = sum - a;
  return {sum, (a - (sum - of_b)) + (b - of_b)};
}

inline Wide operator+(Wide a, Wide b) {
  const Wide sum = exact_sum(a.high, b.high);
  return exact_sum(sum.high, sum.low + a.low + b.low);
}

inline Wide operator*(Wide a, Wide b) {
  const double product = a.high * b.high;
  return exact_sum(product, std::fma(a.high, b.high, -product) + a.high * b.low + a.low * b.high);
}

inline Wide inverse(Wide a) {
  const Wide guess{1 / a.high};
  return guess * (Wide{2} + Wide{-guess.high} * a);
}

}  // namespace duewin::testing
