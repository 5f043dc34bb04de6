#include "books/search/first_plan.hpp"

#include <algorithm>
#include <numeric>

#include "books/timing/window.hpp"

namespace duewin::books {
namespace {

struct Listing {
  /// A machine takes a job of its family from among so many next ones.
  std::size_t batching = 0;
  /// A job is outsourced if being late would cost more than this share of its charge.
  double patience = 1;
};

std::vector<JobNumber> sorted_jobs(const Book& book, auto key) {
  std::vector<JobNumber> jobs(book.size());
  std::iota(jobs.begin(), jobs.end(), 0);
  std::ranges::stable_sort(jobs, {}, key);
  return jobs;
}

class Lister {
 public:
  Lister(const Book& book, const std::vector<Hint>& hints, const Listing& listing)
      : book_(book), hints_(hints), listing_(listing), stepper_(book, first_choices(book)) {}

  Draft run() {
    Draft draft{std::vector<Order>(book_.machines)};
    std::vector<JobNumber> list = kept_jobs();
    std::size_t spare = list.size() - book_.least_count;
    place_frozen_jobs(draft);
    std::erase_if(list, [&](JobNumber job) { return book_.is_frozen[job] != 0; });
    Trail trail;
    for (auto next = list.begin(); next != list.end(); ++next) {
      const std::size_t machine = first_free_for(*next);
      trail = trails_[machine];
      const auto reach = next + std::min<std::ptrdiff_t>(list.end() - next, listing_.batching);
      const auto kin = std::find_if(next, reach, [&](JobNumber job) {
        return book_.families[job] == trail.family && book_.releases[job] <= frees_[machine] &&
               book_.may_run(job, machine);
      });
      if (kin != reach) std::rotate(next, kin, kin + 1);
      const Step step = stepper_.next(*next, trail);
      const double end = std::max(frees_[machine] + step.lead, step.earliest);
      const bool is_dated = !book_.has_free_window || !book_.shares_window(*next);
      if (spare > 0 && is_dated && end > step.close &&
          step.cost_at(end) - step.fixed > listing_.patience * book_.charges[*next]) {
        --spare;
        continue;
      }
      draft.orders[machine].push_back(*next);
      frees_[machine] = is_dated ? std::max(end, std::min(step.open, hints_[*next].middle)) : end;
      std::swap(trails_[machine], trail);
    }
    if (book_.has_free_window) stepper_.set_window(window_without_waits(stepper_, draft.orders));
    draft.cost = stepper_.cost(draft.orders);
    draft.choices = stepper_.choices();
    return draft;
  }

 private:
  void place_frozen_jobs(Draft& draft) {
    for (std::size_t machine = 0; machine < book_.machines; ++machine) {
      Trail& trail = trails_.emplace_back(stepper_.start(machine));
      draft.orders[machine] = book_.park[machine].frozen;
      for (const JobNumber job : draft.orders[machine]) stepper_.next(job, trail);
      frees_.push_back(book_.park[machine].opens.back());
    }
  }

  std::size_t first_free_for(JobNumber job) const {
    std::size_t first = kernels::kNone;
    for (std::size_t machine = 0; machine < book_.machines; ++machine) {
      if ((first == kernels::kNone || frees_[machine] < frees_[first]) &&
          book_.may_run(job, machine))
        first = machine;
    }
    return first;
  }

  // Jobs whose chances are in between are kept in the share that those add up to, all along the
  // list.
  std::vector<JobNumber> kept_jobs() const {
    std::vector<JobNumber> jobs = sorted_jobs(book_, [&](JobNumber j) { return hints_[j].middle; });
    std::vector<double> claims(book_.size());
    double owed = 0;
    std::size_t count = 0;
    for (const JobNumber job : jobs) {
      const double chance = hints_[job].in_house;
      const bool stays =
          book_.charges[job] == kInf || chance > 0.9 || (chance > 0.1 && owed + chance >= 0.5);
      owed += chance - (stays ? 1 : 0);
      count += stays ? 1 : 0;
      claims[job] = book_.charges[job] == kInf ? 4 : chance + (stays ? 2 : 0);
    }
    const std::vector<JobNumber> ranked =
        sorted_jobs(book_, [&](JobNumber j) { return -claims[j]; });
    for (std::size_t i = std::clamp(count, book_.least_count, book_.most_count); i < ranked.size();
         ++i)
      claims[ranked[i]] = -1;
    std::erase_if(jobs, [&](JobNumber job) { return claims[job] < 0; });
    return jobs;
  }

  const Book& book_;
  const std::vector<Hint>& hints_;
  Listing listing_;
  Stepper stepper_;
  std::vector<Trail> trails_;
  std::vector<double> frees_;
};

}  // namespace

Choices first_choices(const Book& book) {
  Choices choices{book.instance.agreed_window.value_or(Window{})};
  for (JobNumber job = 0; job < book.size(); ++job)
    choices.resources.push_back(book.resource_for(job, book.usual_time_weight()));
  return choices;
}

// Jobs that share the window go by their time per unit of weight, the best order for tardy jobs.
std::vector<Hint> plain_hints(const Book& book) {
  std::vector<Hint> hints(book.size());
  const auto ratio = [&](JobNumber job) {
    return -book.weights(job, 1).tardy_rate / book.stage_time(job);
  };
  double clock = 0;
  for (const JobNumber job : sorted_jobs(book, ratio)) {
    const double time = book.stage_time(job);
    const std::optional<double>& due = book.instance.jobs[job].due;
    clock += due ? 0 : time / static_cast<double>(book.machines);
    hints[job].middle = std::max(due.value_or(clock), book.releases[job] + time) - time / 2;
  }
  return hints;
}

Draft listed_plan(const Book& book, const std::vector<Hint>& hints) {
  return Lister(book, hints, {}).run();
}

void try_listed_plans(const Book& book, const std::vector<Hint>& hints, Draft& best,
                      Runtime& runtime) {
  std::vector<Listing> listings;
  for (std::size_t batching = 0; batching < book.size(); batching = 3 * batching + 4) {
    for (const double patience : {kNever, 1.0, 0.3, 0.1}) {
      if (patience == kNever || book.least_count < book.size())
        listings.push_back({batching, patience});
    }
    if (!book.has_changeovers) break;
  }
  std::vector<Draft> drafts(listings.size());
  runtime.for_each(listings.size(), 500 * static_cast<double>(book.size() * listings.size()),
                   [&](std::size_t i) { drafts[i] = Lister(book, hints, listings[i]).run(); });
  for (Draft& draft : drafts) {
    if (draft.cost < best.cost) best = std::move(draft);
  }
}

}  // namespace duewin::books
