// Each kind is a point, and the group whose points are the most spread out is cut in two until
// there are enough. A giant job thus ends up in a group of its own.
#include "positional/jobs/sample.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <queue>

#include "kernels/tuning.hpp"

namespace duewin {
namespace {

constexpr std::size_t kAxes = 4;

/// How a kind's cost changes from the middle slot to three others, and to outsourcing.
struct Point {
  std::array<double, kAxes> at;
  std::uint32_t kind;
  std::uint32_t units;
};

std::vector<Point> points_of(const Kinds& kinds, const kernels::Slots& slots) {
  std::vector<Point> points(kinds.size());
  std::vector<double> middle(kinds.table.stride());
  std::vector<double> other(middle.size());
  kernels::theta_row(kinds.table, slots, slots.size / 2, 0, kinds.size(), middle.data());
  const std::array sides{slots.size / 16, slots.size / 4, slots.size - 1 - slots.size / 8};
  for (std::size_t axis = 0; axis < sides.size(); ++axis) {
    kernels::theta_row(kinds.table, slots, sides[axis], 0, kinds.size(), other.data());
    for (std::size_t i = 0; i < points.size(); ++i) points[i].at[axis] = other[i] - middle[i];
  }
  for (std::uint32_t i = 0; i < points.size(); ++i) {
    // Far from breaking even, it no longer matters how far.
    points[i].at.back() = std::min(kinds.charge[i] - middle[i], 2 * middle[i]);
    for (double& value : points[i].at) value = std::clamp(value, -1e100, 1e100);
    points[i].kind = i;
    points[i].units = kinds.units[i];
  }
  return points;
}

struct Cloud {
  explicit Cloud(std::span<Point> all) : points(all) {
    std::array<double, kAxes> squares{};
    for (const Point& point : points) {
      units += point.units;
      for (std::size_t i = 0; i < kAxes; ++i) {
        const double offset = point.at[i] - points[0].at[i];
        centre[i] += point.units * offset;
        squares[i] += point.units * offset * offset;
      }
    }
    for (std::size_t i = 0; i < kAxes; ++i) {
      squares[i] -= centre[i] * centre[i] / units;
      centre[i] = points[0].at[i] + centre[i] / units;
    }
    axis = std::ranges::max_element(squares) - squares.begin();
    spread = squares[axis] * units;
  }

  bool operator<(const Cloud& other) const { return spread < other.spread; }

  Kinds::Group group() const {
    const auto distance = [&](const Point& point) {
      double sum = 0;
      for (std::size_t i = 0; i < kAxes; ++i)
        sum += (point.at[i] - centre[i]) * (point.at[i] - centre[i]);
      return sum;
    };
    return {std::ranges::min_element(points, {}, distance)->kind, units};
  }

  std::span<Point> points;
  std::uint32_t units = 0;
  std::array<double, kAxes> centre{};
  std::size_t axis = 0;  ///< along which the points differ the most
  double spread = 0;     ///< counts its jobs twice, so that small jobs are not all lumped together
};

}  // namespace

std::vector<Kinds::Group> sample_kinds(const Problem& problem, std::size_t count) {
  assert(count > 0);
  const Kinds& kinds = problem.kinds;
  const auto size = static_cast<std::size_t>(tuning::kGroupsPerRoot * std::sqrt(kinds.size()));
  kernels::Slots slots;
  problem.cell_slots(problem.likely_cell(count), slots);
  std::vector<Point> points = points_of(kinds, slots);
  std::priority_queue<Cloud> clouds;
  const auto cut = [&](std::span<Point> all, auto is_low) {
    const std::size_t low = std::partition(all.begin(), all.end(), is_low) - all.begin();
    if (low == 0 || low == all.size()) return false;
    clouds.emplace(all.first(low));
    clouds.emplace(all.subspan(low));
    return true;
  };
  if (!cut(points, [&](const Point& point) { return kinds.charge[point.kind] < kernels::kInf; }))
    clouds.emplace(points);
  std::vector<Kinds::Group> groups;
  while (!clouds.empty()) {
    const Cloud cloud = clouds.top();
    clouds.pop();
    const auto is_low = [&](const Point& point) {
      return point.at[cloud.axis] < cloud.centre[cloud.axis];
    };
    if (groups.size() + clouds.size() + 1 >= size || !cut(cloud.points, is_low))
      groups.push_back(cloud.group());
  }
  std::ranges::stable_sort(groups, std::greater(),
                           [&](const Kinds::Group& group) { return kinds.charge[group.kind]; });
  return groups;
}

std::vector<std::uint32_t> jobs_of_sample(const Kinds& kinds, std::span<const Kinds::Group> groups,
                                          std::size_t size, double stride) {
  std::vector<std::uint32_t> jobs(size);
  double passed = groups[0].units;
  for (std::size_t i = 0, group = 0; i < size; ++i) {
    while (group + 1 < groups.size() && passed <= (static_cast<double>(i) + 0.5) * stride)
      passed += groups[++group].units;
    jobs[i] = kinds.first_job[groups[group].kind];
  }
  return jobs;
}

}  // namespace duewin
