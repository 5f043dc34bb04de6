#include "kernels/sequence/profile.hpp"

#include <cassert>
#include <utility>

namespace duewin::kernels {
namespace {

using Piece = Profile::Piece;

/// A cost that is less by no more than this share is so through rounding, and makes no new piece.
constexpr double kSameCost = 1e-14;

/// Appends pieces, and leaves out those that change nothing.
class Pen {
 public:
  explicit Pen(Piece* first) : first_(first), next_(first) {}

  void add(double from, double cost, double fall) {
    if (next_ != first_ && next_[-1].from >= from) from = (--next_)->from;
    if (fall == 0 && next_ != first_ && next_[-1].fall == 0 &&
        cost >= next_[-1].cost * (1 - kSameCost))
      return;
    *next_++ = {from, cost, fall};
  }

  std::size_t size() const { return next_ - first_; }

 private:
  Piece* first_;
  Piece* next_;
};

}  // namespace

// Until the job's window closes, the cost of ending exactly at a time only falls. After that it may
// rise and fall again, and the profile is the least so far.
void Profile::extend(const Profile& before, const Step& step) {
  assert(this != &before);
  const Piece* in = before.pieces_.data();
  const std::size_t last = before.size_ - 1;
  double time = std::max(in[0].from + step.lead, step.earliest);
  if (before.size_ == 0 || time > just_after(step.latest)) {
    size_ = 0;
    return;
  }
  if (pieces_.size() < 2 * before.size_ + 4) pieces_.resize(3 * before.size_ + 4);
  Pen pen(pieces_.data());

  std::size_t i = 0;
  const auto piece_end = [&] { return i < last ? in[i + 1].from + step.lead : kInf; };
  const auto earlier_jobs = [&](double end) {
    return in[i].fall > 0 ? in[i].cost + in[i].fall * std::max(0.0, piece_end() - end) : in[i].cost;
  };
  const auto reach = [&](double end) {
    while (piece_end() <= end) ++i;
  };

  reach(time);
  for (const double stop = std::min(step.open, step.latest); time < stop; reach(time)) {
    const double end = std::min(piece_end(), stop);
    pen.add(time,
            earlier_jobs(end) + step.fixed + step.early_fee + step.early_rate * (step.open - end),
            in[i].fall + step.early_rate);
    time = end;
  }
  const double stop = std::min(step.close, step.latest);
  for (; time < stop && i < last; reach(time)) {
    const double end = std::min(piece_end(), stop);
    pen.add(time, earlier_jobs(end) + step.fixed, in[i].fall);
    time = end;
  }
  double best = kInf;
  if (time <= just_after(stop)) {
    reach(just_after(stop));
    best = earlier_jobs(time) + step.cost_at(time);
    pen.add(time, best, 0);
  }

  const auto own = [&](double end) {
    return step.fixed + step.tardy_fee + step.tardy_rate * std::max(0.0, end - step.close);
  };
  const double last_end = step.latest > step.close ? just_after(step.latest) : -kInf;
  for (; time <= last_end && in[last].cost + own(time) < best; time = piece_end(), ++i) {
    const double fall = in[i].fall - step.tardy_rate;
    const double end = fall > 0 ? std::min(piece_end(), last_end) : time;
    if (const double cost = earlier_jobs(end) + own(end); cost < best) {
      if (fall > 0) {
        const double crossing = end - (best - cost) / fall;
        pen.add(crossing > just_after(time) ? crossing : time, cost, fall);
      }
      pen.add(end, best = cost, 0);
    }
    if (i == last) break;
  }
  size_ = pen.size();
}

std::size_t Profile::find(double time) const {
  assert(size_ > 0);
  std::size_t low = 0;
  for (std::size_t count = size_; count > 1; count -= count / 2)
    low += pieces_[low + count / 2].from <= time ? count / 2 : 0;
  return low;
}

double Profile::at(double time) const {
  if (size_ == 0 || pieces_[0].from > just_after(time)) return kInf;
  return value(find(just_after(time)), time);
}

double Profile::soonest_for(double limit, double scale) const {
  const Piece& piece = pieces_[find(limit + kSameTime * scale)];
  return piece.fall > 0 ? std::max(limit, piece.from) : piece.from;
}

// The sum is linear between the corners of the two profiles, and takes the lower value at a jump.
double Profile::meet(const Profile& rest) const {
  if (size_ == 0 || rest.size_ == 0 || rest.pieces_[0].from > just_after(-pieces_[0].from))
    return kInf;
  double best = kInf;
  std::size_t k = rest.find(just_after(-pieces_[0].from));
  for (std::size_t i = 0;; ++i) {
    const double time = pieces_[i].from;
    best = std::min(best, value(i, time) + rest.value(k, -time));
    if (i + 1 == size_) return best;
    for (const double next = just_after(-pieces_[i + 1].from); rest.pieces_[k].from > next; --k) {
      const double corner = rest.pieces_[k].from;
      const double after = rest.value(k, corner);
      best = std::min(best, value(i, -corner) + after);
      if (k == 0 || least() + after >= best) return best;
    }
  }
}

// Between the corners of both, the difference is linear. So it is enough to look on each side of
// every corner, and a profile is highest on the left of its own and lowest on the right.
bool Profile::dominates(const Profile& other) const {
  if (other.size_ == 0) return true;
  const double first = other.pieces_[0].from;
  for (std::size_t k = 0; k < other.size_; ++k) {
    const double corner = other.pieces_[k].from;
    if (at(corner) > other.value(k, corner)) return false;
    if (k > 0 && value(find(std::nextafter(corner, -kInf)), corner) > other.pieces_[k - 1].cost)
      return false;
  }
  for (std::size_t i = 1; i < size_; ++i) {
    const double corner = pieces_[i].from;
    if (corner <= just_after(first)) continue;
    if (pieces_[i - 1].cost > other.value(other.find(corner - kSameTime * corner), corner))
      return false;
  }
  return true;
}

Timing least_cost(std::span<const Step> steps) {
  Timing timing;
  Profile profile;
  Profile next;
  for (const Step& step : steps) {
    next.extend(profile, step);
    std::swap(profile, next);
    timing.pieces += profile.size();
  }
  timing.cost = profile.least();
  return timing;
}

Timing best_ends(std::span<const Step> steps) {
  Timing timing{.ends = std::vector<double>(steps.size())};
  const auto run = static_cast<std::size_t>(std::sqrt(static_cast<double>(steps.size()))) + 16;
  std::vector<Profile> profiles(std::min(run, steps.size()) + 1);
  const auto fill = [&](const Profile& start, std::size_t first) {
    profiles[0] = start;
    const std::size_t count = std::min(run, steps.size() - first);
    for (std::size_t i = 0; i < count; ++i) {
      profiles[i + 1].extend(profiles[i], steps[first + i]);
      timing.pieces += profiles[i + 1].size();
    }
    return count;
  };
  std::vector<Profile> kept(1);
  while (kept.size() * run < steps.size())
    kept.push_back(profiles[fill(kept.back(), (kept.size() - 1) * run)]);

  double limit = kNever;
  double scale = 0;
  for (std::size_t part = kept.size(); part-- > 0;) {
    const std::size_t count = fill(kept[part], part * run);
    if (part + 1 == kept.size()) timing.cost = profiles[count].least();
    for (std::size_t i = count; i > 0; --i) {
      const std::size_t place = part * run + i - 1;
      scale = timing.ends[place] = profiles[i].soonest_for(limit, scale);
      limit = scale - steps[place].lead;
    }
  }
  return timing;
}

}  // namespace duewin::kernels
