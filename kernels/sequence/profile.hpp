// The best times for jobs in a given order, on a machine that may wait.
//
// The *profile* of the first jobs of an order gives, for each time t, their least cost if the
// machine is to be free by t. It is piecewise linear and never rises; a fee makes it jump. One more
// job turns it into the next profile, in a time that is linear in its pieces.
//
// With time running backwards, the last jobs of an order have a profile of the same kind. So the
// cost of an order is where the two meet, and a change in its middle is priced without walking the
// rest.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "kernels/common.hpp"

namespace duewin::kernels {

/// Stands for no limit on a time. Unlike infinity, it can be multiplied by 0.
inline constexpr double kNever = 1e200;

/// Two times that differ by less than this share are one, as 0.1 + 0.2 and 0.3 are.
inline constexpr double kSameTime = 4e-13;

inline double just_after(double time) {
  return time + kSameTime * std::abs(time);
}

/// One job at one place of an order. All its times are those of the job's end.
struct Step {
  double lead = 0;  ///< the least time from the end of the job before it
  double earliest = -kNever;
  double latest = kNever;
  double open = -kNever;  ///< it is on time from `open` to `close`
  double close = kNever;
  double early_rate = 0;
  double early_fee = 0;
  double tardy_rate = 0;
  double tardy_fee = 0;
  double fixed = 0;  ///< paid whenever it ends

  double cost_at(double end) const {
    if (end > just_after(close)) return fixed + tardy_fee + tardy_rate * (end - close);
    return just_after(end) < open ? fixed + early_fee + early_rate * (open - end) : fixed;
  }

  /// With time running backwards, the job ends where it began. That may be near 0, where no share
  /// of it covers the rounding of the end, so the limits are widened by that first.
  Step mirrored() const {
    const auto before = [&](double end) { return lead - end - kSameTime / 4 * std::abs(end); };
    const auto after = [&](double end) { return lead - end + kSameTime / 4 * std::abs(end); };
    return {lead,       before(latest), after(earliest), before(close), after(open),
            tardy_rate, tardy_fee,      early_rate,      early_fee,     fixed};
  }
};

class Profile {
 public:
  /// It lasts until the next piece begins. Its cost is stated at that end, where it is least, so
  /// that every value is a sum of terms that are not negative and nothing cancels.
  struct Piece {
    double from;
    double cost;
    double fall;  ///< per time unit; 0 on the last piece
  };

  /// No jobs, on a machine that is free from that time on.
  Profile(double free, double cost) : pieces_{{free, cost, 0}} {}
  Profile() : Profile(0, 0) {}

  /// None if the jobs cannot keep their limits.
  std::span<const Piece> pieces() const { return {pieces_.data(), size_}; }
  std::size_t size() const { return size_; }
  double least() const { return size_ > 0 ? pieces_[size_ - 1].cost : kInf; }

  /// Becomes the profile of the jobs of `before`, which must be another object, and one more.
  void extend(const Profile& before, const Step& step);

  /// Infinite before the first piece.
  double at(double time) const;
  /// The soonest time that costs as little as `limit` does. `scale` is the size of the times that
  /// the limit is a difference of.
  double soonest_for(double limit, double scale) const;
  /// The least cost of these jobs followed by those of a mirrored profile.
  double meet(const Profile& rest) const;
  /// Whether it costs no more than the other at any time.
  bool dominates(const Profile& other) const;

 private:
  /// The piece that holds the time; there must be one.
  std::size_t find(double time) const;
  double value(std::size_t piece, double time) const {
    const Piece& own = pieces_[piece];
    return own.fall > 0 ? own.cost + own.fall * std::max(0.0, pieces_[piece + 1].from - time)
                        : own.cost;
  }

  std::vector<Piece> pieces_;  ///< never shrinks, so that it can be written without checks
  std::size_t size_ = 1;
};

struct Timing {
  double cost = 0;
  std::vector<double> ends;  ///< of equally cheap ones, the soonest
  std::size_t pieces = 0;    ///< in all profiles, as a measure of the work
};

/// From time 0. The steps must have no `latest`. Only few profiles are kept at once, and those
/// between them are made again, so the memory grows with the steps to the power 1.5 at worst.
Timing best_ends(std::span<const Step> steps);
/// The same without the ends, in half the time.
Timing least_cost(std::span<const Step> steps);

}  // namespace duewin::kernels
