#include "weighted/counts.hpp"

#include <algorithm>
#include <numeric>

#include "kernels/tuning.hpp"

namespace duewin::weighted {

Counts::Counts(const Jobs& jobs)
    : jobs_(jobs),
      by_count_(jobs.must_stay < jobs.size() &&
                (jobs.per_start > 0 || (jobs.per_size > 0 && jobs.per_size < kInfinity))) {}

double Counts::sag_after(Entry entry) {
  const auto& [last, to] = *std::next(entry);
  return std::max(0.0, entry->second.toll() - to.toll()) * static_cast<double>(last - entry->first);
}

double Counts::bound_after(Entry entry) {
  const auto& [first, from] = *entry;
  const auto& [last, to] = *std::next(entry);
  if (last == first + 1) return kInfinity;
  const auto width = static_cast<double>(last - first);
  const double sag = sag_after(entry);
  const double rise = to.bound() - from.bound();
  const double lowest = sag > 0 ? (1 - rise / sag) / 2 : rise > 0 ? 0 : 1;
  const double way = std::clamp(lowest, 1 / width, 1 - 1 / width);
  return from.bound() + way * rise - way * (1 - way) * sag;
}

double Counts::least_root_bound() const {
  double least = roots_.empty() ? 0 : kInfinity;
  for (const auto& [count, root] : roots_) least = std::min(least, root.bound());
  return least;
}

double Counts::bound() const {
  double least = least_root_bound();
  for (auto entry = roots_.begin(); entry != roots_.end() && std::next(entry) != roots_.end();
       ++entry)
    least = std::min(least, bound_after(entry));
  return least;
}

// A root in the middle of a wide range need be no closer than the blends on its two sides will be.
// It is solved again once its own bound is all that is too low.
std::vector<Counts::Task> Counts::tasks(double cutoff, double best) const {
  std::vector<Task> all;
  if (roots_.empty() && !by_count_) return {{jobs_.size(), Root(jobs_, {}), 0}};
  for (const std::size_t count : {jobs_.must_stay, jobs_.size()}) {
    if (roots_.empty()) all.push_back({count, Root(jobs_, count), tuning::kRoughRoot * best / 16});
  }
  std::vector<Entry> weak;
  for (auto entry = roots_.begin(); entry != roots_.end() && std::next(entry) != roots_.end();
       ++entry) {
    if (bound_after(entry) < cutoff) weak.push_back(entry);
  }
  std::ranges::stable_sort(weak, {}, bound_after);
  weak.resize(std::min(weak.size(), tuning::kRootsAtOnce));
  for (const Entry entry : weak) {
    const auto& [first, from] = *entry;
    const auto& [last, to] = *std::next(entry);
    const std::size_t count = (first + last) / 2;
    all.push_back({count, Root(jobs_, count), tuning::kRoughRoot * sag_after(entry)});
    all.back().root.start_between(
        from, to, static_cast<double>(count - first) / static_cast<double>(last - first));
  }
  for (const auto& [count, root] : roots_) {
    if (weak.empty() && root.is_rough() && root.bound() <= cutoff) all.push_back({count, root, 0});
  }
  return all;
}

std::vector<const Root*> Counts::extend(double cutoff, double best, Runtime& runtime,
                                        double& work) {
  std::vector<Task> fresh = tasks(cutoff, best);
  if (by_count_) runtime.count(Counter::count_roots, fresh.size());
  std::vector<double> works(fresh.size());
  runtime.for_each(
      fresh.size(), 1e4 * static_cast<double>(jobs_.size() * fresh.size()),
      [&](std::size_t i) { works[i] = fresh[i].root.solve(best, fresh[i].allowed, runtime); });
  work = std::accumulate(works.begin(), works.end(), work);
  std::vector<const Root*> solved;
  solved.reserve(fresh.size());
  for (Task& task : fresh)
    solved.push_back(&roots_.insert_or_assign(task.count, std::move(task.root)).first->second);
  return solved;
}

}  // namespace duewin::weighted
