#include "books/bounds/climb.hpp"

#include <algorithm>
#include <deque>
#include <vector>

#include "kernels/tuning.hpp"

namespace duewin::books {
namespace {

double inner(const Vector& a, const Vector& b) {
  const double* left = &a[0];
  const double* right = &b[0];
  const std::size_t size = a.size();
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (std::size_t i = 0; i < size; ++i) sum += left[i] * right[i];
  return sum;
}

/// One step, and how much the gradient fell along it.
struct Secant {
  Vector step, fall;
  double product;
};

void apply_curvature(const std::deque<Secant>& secants, double scale, Vector& direction) {
  std::vector<double> factors(secants.size());
  for (std::size_t i = secants.size(); i-- > 0;) {
    factors[i] = inner(secants[i].step, direction) / secants[i].product;
    direction -= factors[i] * secants[i].fall;
  }
  direction *= scale;
  for (std::size_t i = 0; i < secants.size(); ++i) {
    direction +=
        (factors[i] - inner(secants[i].fall, direction) / secants[i].product) * secants[i].step;
  }
}

}  // namespace

void climb(const Climb& task, Vector& point) {
  const std::size_t size = point.size();
  Vector gradient(size);
  Vector next_gradient(size);
  Vector next(size);
  Vector is_free(size);
  std::deque<Secant> secants;
  std::vector<double> values{task.evaluate(point, gradient)};
  double scale = task.first_step;
  while (!task.must_end()) {
    for (std::size_t i = 0; i < size; ++i)
      is_free[i] = (gradient[i] > 0 ? point[i] < task.high[i] : point[i] > task.low[i]) ? 1 : 0;
    Vector direction = gradient * is_free;
    apply_curvature(secants, scale, direction);
    direction *= is_free;

    double value = values.back();
    for (double length = 1; length > 1e-4 && !(value > values.back()) && !task.must_end();
         length /= 4) {
      for (std::size_t i = 0; i < size; ++i)
        next[i] = std::clamp(point[i] + length * direction[i], task.low[i], task.high[i]);
      value = task.evaluate(next, next_gradient);
    }
    if (!(value > values.back())) {
      if (secants.empty()) return;
      secants.clear();
      continue;
    }
    Secant secant{next - point, (gradient - next_gradient) * is_free, 0};
    secant.product = inner(secant.step, secant.fall);
    if (const double fall = inner(secant.fall, secant.fall);
        secant.product > 1e-4 * scale * fall && fall > 1e-18) {
      scale = std::min(secant.product / fall, 10 * scale);
      secants.push_back(std::move(secant));
      if (secants.size() > tuning::kSecants) secants.pop_front();
    } else {
      scale *= 4;
    }
    std::swap(point, next);
    std::swap(gradient, next_gradient);
    values.push_back(value);
    if (values.size() > tuning::kSecants &&
        value - values[values.size() - 1 - tuning::kSecants] < task.least_gain)
      return;
  }
}

}  // namespace duewin::books
