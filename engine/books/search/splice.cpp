#include "books/search/splice.hpp"

#include <algorithm>
#include <optional>

#include "books/timing/stepper.hpp"

namespace duewin::books {
namespace {

/// Nothing if the changes overlap those that `joined` has, or leave too few or too many jobs.
std::optional<Draft> with_changes(const Book& book, const Draft& start, const Draft& changed,
                                  Draft joined) {
  // Two parts may have taken in the same job.
  std::vector<char> is_taken(book.size(), 1);
  for (const JobNumber job : book.outsourced(joined.orders)) is_taken[job] = 0;
  for (const Order& order : start.orders) {
    for (const JobNumber job : order) is_taken[job] = 0;
  }
  std::size_t count = 0;
  for (std::size_t lane = 0; lane < book.machines; ++lane) {
    const Order& before = start.orders[lane];
    const Order& after = changed.orders[lane];
    Order& order = joined.orders[lane];
    const auto [old_end, new_end] =
        std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend());
    const auto replaced = before.rend() - old_end;
    if (std::ranges::mismatch(before, order).in1 - before.begin() < replaced) return {};
    Order fresh(after.begin(), new_end.base());
    std::erase_if(fresh, [&](JobNumber job) { return is_taken[job] != 0; });
    fresh.insert(fresh.end(), order.begin() + replaced, order.end());
    order = std::move(fresh);
    count += order.size();
  }
  if (count < book.least_count || count > book.most_count) return {};
  for (JobNumber job = 0; job < book.size(); ++job) {
    if (changed.choices.resources[job] != start.choices.resources[job])
      joined.choices.resources[job] = changed.choices.resources[job];
  }
  joined.cost = Stepper(book, joined.choices).cost(joined.orders);
  return joined;
}

}  // namespace

Draft spliced(const Book& book, const Draft& start, std::span<const Draft> changed) {
  Draft joined = start;
  for (auto part = changed.rbegin(); part != changed.rend(); ++part) {
    std::optional<Draft> with = with_changes(book, start, *part, joined);
    if (with && with->cost <= joined.cost) joined = std::move(*with);
  }
  return joined;
}

}  // namespace duewin::books
