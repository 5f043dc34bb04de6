#include "books/search/editor.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <utility>

#include "books/search/first_plan.hpp"
#include "books/search/lane.hpp"
#include "kernels/tuning.hpp"

namespace duewin::books {
namespace {

class Editor {
 public:
  struct Place {
    std::size_t lane = 0;
    std::size_t place = 0;
    double change = kInf;  ///< of the cost
  };

  /// It is to make so many insertions.
  Editor(const Book& book, const Draft& draft, std::size_t insertions)
      : book_(book),
        stepper_(book, draft.choices),
        work_each_(tuning::kEditingWork / static_cast<double>(insertions + 1)) {
    for (std::size_t i = 0; i < book.machines; ++i) {
      pin(draft.orders[i], i);
      Lane& lane = lanes_.emplace_back(stepper_, i);
      lane.reset(draft.orders[i]);
      costs_.push_back(lane.price(0, {}, lane, 0, kInf));
    }
  }

  const Order& order(std::size_t lane) const { return lanes_[lane].order(); }
  bool has_work_left() const { return stepper_.work < tuning::kEditingWork; }

  Draft draft() const {
    Draft made{.choices = stepper_.choices()};
    for (const Lane& lane : lanes_) made.orders.push_back(lane.order());
    made.cost = Stepper(book_, made.choices).cost(made.orders);
    return made;
  }

  /// What it would add to put the jobs in the places from `first` to before `last`.
  double change(std::size_t lane, std::size_t first, std::size_t last, Jobs jobs,
                double most = kInf) {
    return lanes_[lane].price(first, jobs, lanes_[lane], last, costs_[lane] + most) - costs_[lane];
  }

  void make(std::size_t lane, std::size_t first, std::size_t last, Jobs jobs) {
    costs_[lane] += change(lane, first, last, jobs);
    lanes_[lane].replace(first, last, jobs);
  }

  /// What is as cheap but for rounding may add this much.
  double noise(std::size_t lane) const { return kSumRounding / 100 * costs_[lane]; }

  // The places are tried from the end, ever more densely, until the job's share of the work is
  // done.
  Place best_place(JobNumber job) {
    Place best;
    const double limit = stepper_.work + work_each_;
    const std::size_t widest = std::bit_ceil(book_.size() + 1);
    for (std::size_t stride = widest; stride > 0 && (stride == widest || stepper_.work < limit);
         stride /= 2) {
      for (std::size_t lane = 0; lane < book_.machines; ++lane) {
        const std::size_t size = order(lane).size();
        for (std::size_t back = stride % widest;
             back <= size && book_.may_take(job, lane, size - back + 1); back += 2 * stride) {
          const double added = change(lane, size - back, size - back, {&job, 1}, best.change);
          if (added < best.change) best = {lane, size - back, added};
        }
      }
    }
    return best;
  }

 private:
  // In a long order the profiles would grow too large. One job more or less shifts the others by
  // about its time at most, so some are pinned within that.
  void pin(const Order& order, std::size_t lane) {
    if (order.size() <= tuning::kLongestEditedFreely) return;
    const std::vector<double> ends = stepper_.timing(order, lane).ends;
    const double room = tuning::kEditingRoom * book_.mean_time;
    for (std::size_t place = 0; place < order.size() && book_.has_earliness;
         place += tuning::kPinSpacing)
      stepper_.pin(order[place], ends[place] - room, ends[place] + room);
  }

  const Book& book_;
  Stepper stepper_;
  double work_each_;
  std::vector<Lane> lanes_;
  std::vector<double> costs_;  ///< by lane
};

/// Machines of one kind change places, so that most jobs are on their earlier ones.
void rename_machines(const Book& book, const std::vector<std::size_t>& machine_of, Draft& draft) {
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> shared;
  for (std::size_t lane = 0; lane < book.machines; ++lane) {
    shared[{lane, lane}] += 0;
    for (const JobNumber job : draft.orders[lane]) {
      if (machine_of[job] < book.machines &&
          book.park[machine_of[job]].kind == book.park[lane].kind)
        shared[{lane, machine_of[job]}] += 1;
    }
  }
  using Shared = std::pair<std::pair<std::size_t, std::size_t>, std::size_t>;
  std::vector<Shared> most(shared.begin(), shared.end());
  std::ranges::stable_sort(most, std::greater(), &Shared::second);
  std::vector<char> is_moved(book.machines);
  std::vector<char> is_taken(book.machines);
  std::vector<Order> orders(book.machines);
  const auto move = [&](std::size_t from, std::size_t to) {
    if (is_moved[from] != 0 || is_taken[to] != 0 || book.park[from].kind != book.park[to].kind)
      return;
    is_moved[from] = is_taken[to] = 1;
    orders[to] = std::move(draft.orders[from]);
  };
  for (const auto& [lanes, jobs] : most) move(lanes.first, lanes.second);
  for (std::size_t from = 0; from < book.machines; ++from) {
    for (std::size_t to = 0; to < book.machines; ++to) move(from, to);
  }
  draft.orders = std::move(orders);
}

void rename_twins(const Book& book, const Ranks& ranks, Draft& draft) {
  std::vector<std::uint32_t> kinds = twin_numbers(book.instance);
  std::vector<std::size_t> all;
  for (std::size_t lane = 0; lane < book.machines; ++lane)
    all.insert(all.end(), draft.orders[lane].begin(), draft.orders[lane].end());
  // A frozen job has no twin, so a kind is named after its first job that is not frozen.
  std::vector<std::uint32_t> names(book.size(), kNoIndex);
  for (JobNumber job = 0; job < book.size(); ++job) {
    if (book.is_frozen[job] == 0 && names[kinds[job]] == kNoIndex) names[kinds[job]] = job;
    kinds[job] = book.is_frozen[job] != 0 ? job : names[kinds[job]];
  }
  ranks.rename_twins(all, kinds);
  const std::vector<double> resources = draft.choices.resources;
  auto renamed = all.begin();
  for (Order& order : draft.orders) {
    for (JobNumber& job : order) {
      draft.choices.resources[*renamed] = resources[job];
      job = *renamed++;
    }
  }
}

/// Moves the job at a place back to its earlier machine, if that is free of cost.
bool send_home(Editor& editor, const Ranks& ranks, std::size_t lane, std::size_t place,
               std::size_t home) {
  const JobNumber job = editor.order(lane)[place];
  const Order& there = editor.order(home);
  std::size_t to = there.size();
  while (to > 0 && ranks[there[to - 1]] > ranks[job]) --to;
  const double left = editor.change(lane, place, place + 1, {});
  if (!(left + editor.change(home, to, to, {&job, 1}) <= editor.noise(lane))) return false;
  editor.make(lane, place, place + 1, {});
  editor.make(home, to, to, {&job, 1});
  return true;
}

/// Moves the job at a place ahead of jobs that it used to precede, as far as that is free of cost.
bool move_ahead(Editor& editor, const Ranks& ranks, std::size_t lane, std::size_t place) {
  const Order& order = editor.order(lane);
  std::size_t first = place;
  while (first > 0 && ranks[order[first - 1]] > ranks[order[place]]) --first;
  while (first < place && ranks[order[first]] == kNoIndex) ++first;
  for (; first < place; first = (first + place + 1) / 2) {
    Order jobs{order[place]};
    jobs.insert(jobs.end(), &order[first], &order[place]);
    if (editor.change(lane, first, place + 1, jobs, editor.noise(lane)) > editor.noise(lane))
      continue;
    editor.make(lane, first, place + 1, jobs);
    return true;
  }
  return false;
}

}  // namespace

std::optional<Draft> fitted(const Book& book, const EarlierPlan& earlier) {
  Draft draft{std::vector<Order>(book.machines), first_choices(book)};
  if (book.has_free_window)
    draft.choices.window = {book.instance.due_date ? earlier.window.end : earlier.window.start,
                            earlier.window.end};
  std::vector<char> is_loose = earlier.is_new;
  for (std::size_t lane = 0; lane < book.machines; ++lane)
    draft.orders[lane] = book.park[lane].frozen;
  for (std::size_t lane = 0; lane < earlier.orders.size(); ++lane) {
    for (const std::size_t job : earlier.orders[lane]) {
      if (book.is_flexible(job) && std::isfinite(earlier.resources[job]))
        draft.choices.resources[job] = book.searchable(job, earlier.resources[job]);
      is_loose[job] = lane >= book.machines || !book.may_run(job, lane) ? 1 : 0;
      if (is_loose[job] == 0 && book.is_frozen[job] == 0) draft.orders[lane].push_back(job);
    }
  }
  std::vector<JobNumber> loose = book.outsourced(draft.orders);
  std::size_t count = book.size() - loose.size();
  std::erase_if(loose,
                [&](JobNumber job) { return is_loose[job] == 0 && book.charges[job] < kInf; });
  Editor editor(book, draft, loose.size());
  for (const JobNumber job : loose) {
    const auto [lane, place, change] = editor.best_place(job);
    if (change == kInf && book.charges[job] == kInf) return {};
    if (book.charges[job] < kInf && (change >= book.charges[job] || count >= book.most_count))
      continue;
    editor.make(lane, place, place, {&job, 1});
    ++count;
  }
  if (count < book.least_count || count > book.most_count) return {};
  return editor.draft();
}

Draft steadied(const Book& book, Draft draft, const EarlierPlan& earlier) {
  const double most = draft.cost * (1 + kSumRounding);
  if (std::optional<Draft> same = fitted(book, earlier); same && same->cost <= most)
    return std::move(*same);
  std::vector<std::size_t> machine_of(book.size(), kernels::kNone);
  for (std::size_t lane = 0; lane < earlier.orders.size(); ++lane) {
    for (const std::size_t job : earlier.orders[lane]) machine_of[job] = lane;
  }
  const Ranks ranks(earlier);
  rename_machines(book, machine_of, draft);
  rename_twins(book, ranks, draft);
  Editor editor(book, draft, 0);
  for (bool has_moved = true; std::exchange(has_moved, false);) {
    for (std::size_t lane = 0; lane < book.machines; ++lane) {
      for (std::size_t place = 0; place < editor.order(lane).size() && editor.has_work_left();
           ++place) {
        const std::size_t home = machine_of[editor.order(lane)[place]];
        has_moved |=
            (home != lane && home < book.machines && send_home(editor, ranks, lane, place, home)) ||
            move_ahead(editor, ranks, lane, place);
      }
    }
  }
  Draft closer = editor.draft();
  return closer.cost <= most ? closer : draft;
}

std::vector<double> added_costs(const Book& book, const Draft& draft,
                                std::span<const std::size_t> jobs, Runtime& runtime) {
  // The share of work is the same for one job as for all, and so is its answer.
  Editor editor(book, draft, book.outsourced(draft.orders).size());
  std::vector<std::optional<Editor::Place>> places(book.size());
  for (std::size_t lane = 0; lane < book.machines; ++lane) {
    for (std::size_t place = 0; place < draft.orders[lane].size(); ++place)
      places[draft.orders[lane][place]] = {lane, place};
  }
  std::vector<double> costs;
  for (const std::size_t job : jobs) {
    runtime.poll();
    const std::optional<Editor::Place>& at = places[job];
    costs.push_back(at ? -editor.change(at->lane, at->place, at->place + 1, {})
                       : editor.best_place(job).change);
  }
  return costs;
}

}  // namespace duewin::books
