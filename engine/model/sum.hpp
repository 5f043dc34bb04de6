#pragma once

#include <algorithm>
#include <cstddef>

namespace duewin {

/// A running sum that keeps what each addition rounds away (Knuth's two-sum), so that a million
/// terms lose no more than one does. The terms must be finite.
class Sum {
 public:
  Sum() = default;
  explicit Sum(double value) : high_(value) {}

  Sum& operator+=(double term) {
    const double sum = high_ + term;
    const double taken = sum - high_;
    low_ += (high_ - (sum - taken)) + (term - taken);
    high_ = sum;
    return *this;
  }
  friend Sum operator+(Sum sum, double term) { return sum += term; }
  friend double operator-(const Sum& a, const Sum& b) {
    return (a.high_ - b.high_) + (a.low_ - b.low_);
  }

  /// Adds term(i) for i from `first` to `last - 1`, several times as fast as one by one. Short runs
  /// are summed plainly, which loses a few units in the last place of each.
  template <class Term>
  void add_all(std::size_t first, std::size_t last, Term term) {
    constexpr std::size_t kRun = 32;
    for (; first < last; first += kRun) {
      const std::size_t end = std::min(last, first + kRun);
      double run = 0;
#pragma omp simd reduction(+ : run)
      for (std::size_t i = first; i < end; ++i) run += term(i);
      *this += run;
    }
  }

  double value() const {
    return high_ + low_;
  }

 private:
  double high_ = 0;
  double low_ = 0;
};

}  // namespace duewin
