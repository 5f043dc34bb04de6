// Prices on machine time, and what a job costs at those prices.
#pragma once

#include <cstddef>
#include <vector>

#include "books/bounds/relaxed.hpp"
#include "kernels/sequence/cheapest_end.hpp"

namespace duewin::books {

/// Prices that are constant between the points of a grid. After the last point time is free, and
/// before the first it has the price `floor`.
struct Prices {
  Prices() = default;
  /// `rents` are what each interval costs. No job may hold a machine for longer than `longest`.
  Prices(double origin, double spacing, const double* rents, std::size_t intervals, double floor,
         double longest);

  double time_of(std::size_t point) const { return first + spacing * static_cast<double>(point); }
  /// The point before the time, and the share of the way to the next. Outside the grid, that is the
  /// nearest interval and a share below 0 or above 1.
  std::pair<std::size_t, double> locate(double time) const;
  /// What all time up to then costs, less a constant.
  double until(double time) const;
  double rent(const Step& mode, double end) const { return until(end) - until(end - mode.lead); }
  /// What all time from then on costs.
  double from(double time) const { return until(kNever) - until(time); }
  double total() const { return from(0); }

  // The grid has a margin of fixed prices on each side, in which any job fits.
  double first = 0;
  double spacing = 1;
  std::size_t margin = 0;
  std::size_t points = 2;
  std::vector<double> sums = std::vector<double>(2 + kernels::kPad);
};

/// Finds a job's cheapest way to be made or bought. Its cost is linear between the ends at which it
/// starts or ends on the grid, is released, or meets its window, so only those are tried.
class Shopper {
 public:
  explicit Shopper(const Prices& prices) : prices_(prices) {}

  struct Choice {
    double least = 0;
    double soft = 0;      ///< the soft minimum, which is lower
    double in_house = 0;  ///< by the soft minimum's weights, as is
    double middle = 0;    ///< that of its time on the machine, if it is in-house
  };

  /// The job pays `toll` more if it is in-house. With a softness above 0, this adds the gradient of
  /// the soft minimum by the running sums to `gradient`.
  Choice choose(const RelaxedJob& job, double toll, double softness = 0,
                double* gradient = nullptr);

  double work = 0;

 private:
  struct Point {
    double cost, end, lead;
  };
  struct Stretch {
    kernels::Run run;
    std::size_t first_cost;
    double least, lead;
  };

  void add_stretches(const Step& mode, double most);

  const Prices& prices_;
  std::vector<Point> points_;
  std::vector<Stretch> stretches_;
  std::vector<double> costs_;
  std::size_t used_ = 0;
};

}  // namespace duewin::books
