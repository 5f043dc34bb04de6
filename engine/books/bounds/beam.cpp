#include "books/bounds/beam.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "books/search/dice.hpp"
#include "books/timing/stepper.hpp"
#include "kernels/tuning.hpp"

namespace duewin::books {
namespace {

constexpr std::size_t kMostBeamMachines = 8;
constexpr std::size_t kMostBeamJobs = 512;
constexpr std::size_t kMostBeamPoints = 4096;

struct MachineState {
  double free = 0;
  std::uint32_t family = 0;
  std::uint32_t number = 0;
};

struct Partial {
  std::array<std::uint64_t, kMostBeamJobs / 64> rest{};    ///< the jobs that it lacks
  std::array<MachineState, kMostBeamMachines> machines{};  ///< by when they are free
  double cost = 0;
  double rent = 0;     ///< of all time until they are
  double promise = 0;  ///< less a constant
  std::uint64_t jobs_hash = 0;
  std::uint32_t link = 0;
};

/// A partial plan with one more job.
struct Bid {
  double promise, end, cost;
  std::uint32_t parent;
  JobNumber job;
};

struct Link {
  std::uint32_t parent;
  std::uint16_t job, machine;
};

class Beam {
 public:
  Beam(const Book& book, const Prices& prices, const Choices& choices, double noise,
       std::uint64_t seed)
      : book_(book),
        prices_(prices),
        choices_(choices),
        stride_(prices.points / kMostBeamPoints + 1),
        onward_((prices.points / stride_ + 1) * book.size()) {
    Dice dice(seed);
    Partial& root = level_.emplace_back();
    for (JobNumber job = 0; job < book.size(); ++job) {
      steps_.push_back(book.step(job, 1, 0, choices));
      keys_.push_back(dice.bits());
      root.rest[job / 64] |= std::uint64_t{1} << (job % 64);
    }
    const std::vector<RelaxedJob> relaxed = relaxed_jobs(book, 0);
    for (JobNumber job = 0; job < book.size(); ++job)
      tabulate(job, relaxed[job].modes[0], noise * dice.share());
    place_frozen_jobs(root);
    judge(root);
  }

  /// Places that share of the orders' jobs as they are there, and returns how many are placed.
  std::size_t follow(const std::vector<Order>& orders, double share) {
    Stepper stepper(book_, choices_);
    std::vector<std::vector<double>> ends;
    std::size_t all = 0;
    std::vector<std::size_t> places;
    std::size_t count = 0;
    for (std::size_t i = 0; i < orders.size(); ++i) {
      all += ends.emplace_back(stepper.timing(orders[i], i).ends).size();
      count += places.emplace_back(book_.park[i].frozen.size());
    }
    for (; static_cast<double>(count + 1) < share * static_cast<double>(all); ++count) {
      const std::uint32_t machine = level_[0].machines[0].number;
      const std::size_t place = places[machine]++;
      if (place == orders[machine].size()) break;
      const JobNumber job = orders[machine][place];
      bids_.assign(1, {0, ends[machine][place], steps_[job].cost_at(ends[machine][place]), 0, job});
      advance(1, false);
    }
    return count;
  }

  std::optional<Draft> run(std::size_t placed, std::size_t width, Runtime& runtime) {
    for (std::size_t count = placed + 1; count <= book_.most_count && !level_.empty(); ++count) {
      runtime.poll();
      collect_bids(tuning::kBidsPerPlace * width);
      advance(width, count >= book_.least_count);
      runtime.count(Counter::beam_plans, level_.size());
    }
    if (least_ == kInf) return {};
    Draft draft{std::vector<Order>(book_.machines), choices_};
    for (std::uint32_t link = best_link_; link != 0; link = links_[link].parent)
      draft.orders[links_[link].machine].push_back(links_[link].job);
    for (Order& order : draft.orders) std::ranges::reverse(order);
    draft.cost = Stepper(book_, choices_).cost(draft.orders);
    return draft;
  }

 private:
  // What they cost is the same for all partial plans.
  void place_frozen_jobs(Partial& root) {
    for (std::uint16_t i = 0; i < book_.machines; ++i) {
      root.machines[i] = {book_.park[i].opens[0], book_.start_family, i};
      for (const JobNumber job : book_.park[i].frozen) {
        root.rest[job / 64] ^= std::uint64_t{1} << (job % 64);
        root.machines[i].family = book_.families[job];
        links_.push_back({root.link, static_cast<std::uint16_t>(job), i});
        root.link = links_.size() - 1;
      }
    }
    std::ranges::stable_sort(std::span(root.machines).first(book_.machines), {},
                             &MachineState::free);
  }

  /// What the job costs at the prices if it starts at each point or later, and where it would end
  /// if it paid for the wait before it too.
  void tabulate(JobNumber job, const Step& mode, double noise) {
    const auto priced = [&](double end) { return mode.cost_at(end) + prices_.rent(mode, end); };
    double least = book_.charges[job];
    double cheapest_wait = kInf;
    double& best_end = best_ends_.emplace_back(0);
    const auto try_end = [&](double end) {
      least = std::min(least, priced(end));
      const double with_wait = mode.cost_at(end) + prices_.until(end);
      if (end <= mode.open && with_wait <= cheapest_wait)
        std::tie(cheapest_wait, best_end) = std::pair(with_wait, end);
    };
    double later = kInf;
    for (std::size_t row = onward_.size() / book_.size(); row-- > 0;) {
      const double end = std::max(prices_.time_of(row * stride_) + mode.lead, mode.earliest);
      for (const double edge : {mode.close, mode.open}) {
        if (end < edge && edge <= later && edge < kNever) try_end(edge);
      }
      try_end(later = end);
      onward_[row * book_.size() + job] = least + noise;
    }
  }

  const double* onward_from(double time) const {
    return &onward_[prices_.locate(time).first / stride_ * book_.size()];
  }

  void for_rest(const Partial& partial, auto use) const {
    for (std::size_t word = 0; word * 64 < book_.size(); ++word) {
      for (std::uint64_t rest = partial.rest[word]; rest != 0; rest &= rest - 1)
        use(static_cast<JobNumber>(64 * word + std::countr_zero(rest)));
    }
  }

  void judge(Partial& partial) const {
    const double* onward = onward_from(partial.machines[0].free);
    double sum = partial.cost + partial.rent;
    for_rest(partial, [&](JobNumber job) { sum += onward[job]; });
    partial.promise = sum;
  }

  // A bid's promise still takes the other jobs from its parent's time on, which is cheap to know.
  void collect_bids(std::size_t most) {
    bids_.clear();
    double worst = kInf;
    const auto trim = [&] {
      if (bids_.size() <= most) return;
      std::ranges::nth_element(bids_, bids_.begin() + static_cast<std::ptrdiff_t>(most), {},
                               &Bid::promise);
      worst = bids_[most].promise;
      bids_.resize(most);
    };
    for (std::uint32_t parent = 0; parent < level_.size(); ++parent) {
      const Partial& partial = level_[parent];
      const MachineState& machine = partial.machines[0];
      const double* onward = onward_from(machine.free);
      const double base = partial.promise - prices_.until(machine.free);
      for_rest(partial, [&](JobNumber job) {
        const auto bid = [&](double end) {
          const double cost = steps_[job].cost_at(end);
          const double promise = base + cost + prices_.until(end) - onward[job];
          if (promise < worst) bids_.push_back({promise, end, cost, parent, job});
        };
        const double soonest = std::max(machine.free, book_.releases[job]) + steps_[job].lead +
                               book_.changeover(machine.family, book_.families[job]);
        bid(soonest);
        if (best_ends_[job] > soonest) bid(best_ends_[job]);
      });
      if (bids_.size() > 2 * most) trim();
    }
    trim();
  }

  Partial child_of(const Bid& bid) const {
    Partial child = level_[bid.parent];
    child.rest[bid.job / 64] ^= std::uint64_t{1} << (bid.job % 64);
    child.jobs_hash ^= keys_[bid.job];
    child.cost += bid.cost;
    child.rent += prices_.until(bid.end) - prices_.until(child.machines[0].free);
    child.machines[0] = {bid.end, book_.families[bid.job], child.machines[0].number};
    for (std::size_t i = 1; i < book_.machines && child.machines[i].free < bid.end; ++i)
      std::swap(child.machines[i - 1], child.machines[i]);
    return child;
  }

  /// Times that differ only through rounding mostly have the same hash.
  std::uint64_t hash_of(const Partial& partial) const {
    std::uint64_t hash = partial.jobs_hash;
    for (std::size_t i = 0; i < book_.machines; ++i) {
      const MachineState& machine = partial.machines[i];
      hash += Dice(((std::bit_cast<std::uint64_t>(machine.free) + 0x8000) >> 16U) * 1021 +
                   machine.family)
                  .bits();
    }
    return hash;
  }

  void advance(std::size_t width, bool may_end) {
    const auto bits = static_cast<unsigned>(std::bit_width(2 * bids_.size() + 1));
    slots_.assign(std::size_t{1} << bits, {});
    for (std::uint32_t i = 0; i < bids_.size(); ++i) {
      const Partial child = child_of(bids_[i]);
      const std::uint64_t hash = hash_of(child) | 1U;
      std::size_t slot = hash >> (64U - bits);
      while (slots_[slot].hash != 0 && slots_[slot].hash != hash) slot = (slot + 1) % slots_.size();
      if (slots_[slot].hash == 0 || child.cost < slots_[slot].rank)
        slots_[slot] = {hash, child.cost, i};
    }
    std::erase_if(slots_, [](const Slot& slot) { return slot.hash == 0; });
    for (Slot& slot : slots_) {
      Partial child = child_of(bids_[slot.bid]);
      judge(child);
      slot.rank = child.promise;
    }
    const auto kept = slots_.begin() + static_cast<std::ptrdiff_t>(std::min(width, slots_.size()));
    std::ranges::partial_sort(slots_, kept, {}, &Slot::rank);
    next_.clear();
    for (auto slot = slots_.begin(); slot != kept; ++slot) {
      const Bid& bid = bids_[slot->bid];
      Partial& child = next_.emplace_back(child_of(bid));
      child.promise = slot->rank;
      links_.push_back({child.link, static_cast<std::uint16_t>(bid.job),
                        static_cast<std::uint16_t>(level_[bid.parent].machines[0].number)});
      child.link = links_.size() - 1;
      double cost = may_end ? child.cost : kInf;
      if (cost < least_) for_rest(child, [&](JobNumber job) { cost += book_.charges[job]; });
      if (cost < least_) std::tie(least_, best_link_) = std::pair(cost, child.link);
    }
    std::swap(level_, next_);
  }

  struct Slot {
    std::uint64_t hash = 0;
    double rank = 0;
    std::uint32_t bid = 0;
  };

  const Book& book_;
  const Prices& prices_;
  const Choices& choices_;
  std::size_t stride_;          ///< points of the grid per row of
  std::vector<double> onward_;  ///< this table, by row and job
  // By job.
  std::vector<Step> steps_;
  std::vector<double> best_ends_;
  std::vector<std::uint64_t> keys_;

  std::vector<Partial> level_, next_;
  std::vector<Bid> bids_;
  std::vector<Slot> slots_;
  std::vector<Link> links_{{}};
  double least_ = kInf;
  std::uint32_t best_link_ = 0;
};

}  // namespace

bool suits_beam(const Book& book) {
  return book.stages == 1 && !book.by_position && !book.by_work && !book.has_flexible_jobs &&
         !book.has_tied_jobs && book.size() <= kMostBeamJobs && book.machines <= kMostBeamMachines;
}

std::optional<Draft> beam_search(const Book& book, const Prices& prices, const Draft& given,
                                 const BeamTask& task, Runtime& runtime) {
  const auto all = static_cast<double>(book.size());
  const double rest = (1 - task.kept) * all;
  const double per_place = 600 + rest * (book.has_earliness ? 5 : 3.5);
  const double table = 20 * all * static_cast<double>(std::min(prices.points, kMostBeamPoints));
  const double width = std::min((task.work - table) / rest / per_place, tuning::kWidestBeam);
  if (width < 1) return {};
  Beam beam(book, prices, given.choices, task.noise, task.seed);
  const std::size_t count = beam.follow(given.orders, task.kept);
  return beam.run(count, static_cast<std::size_t>(width), runtime);
}

}  // namespace duewin::books
