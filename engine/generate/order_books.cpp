// The order of the draws is part of what a seed means.
#include "generate/order_books.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "generate/python_random.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"

namespace duewin {
namespace {

/// What the seed decides, whatever the number of jobs.
struct ShopTraits {
  enum Promise : std::uint8_t { kFreeDate, kFreeWindow, kAgreedDate, kAgreedWindow };
  enum Dates : std::uint8_t { kSpread, kWeekly, kTight, kRush };
  enum Sizes : std::uint8_t { kUniform, kLognormal, kProducts };
  enum Importance : std::uint8_t { kThreeClasses, kRandom, kBySize };

  ShopTraits(std::uint64_t seed, BookFamily family) {
    PythonRandom pick(fmt::format("orders/{}/{}", name_of(family, kBookFamilyNames), seed));
    const auto toss = [&] { return pick.choice({true, false}); };
    common = family == BookFamily::weights || (family != BookFamily::dates && toss());
    if (common) {
      promise = pick.choice({kFreeDate, kFreeWindow, kAgreedDate, kAgreedWindow});
    } else {
      dates = pick.choice({kSpread, kSpread, kWeekly, kTight, kRush});
    }
    sizes = pick.choice({kUniform, kLognormal, kProducts});
    grain = pick.choice({0.25, 0.25, 0.01});
    importance = pick.choice({kThreeClasses, kRandom, kBySize});
    earliness = common || toss();
    fees = pick.choice({0, 0, 10, 100});
    releases = !common && toss();
    if (!common) families = pick.choice({0, 0, 4, 20});
    outsourcing = pick.choice({0.0, 0.7, 1.0});
    load = pick.choice({0.8, 1.0, 1.3});
    if (family == BookFamily::machines) machines = pick.choice({2, 3, 8});
    if (family == BookFamily::flow) stages = pick.choice({2, 3, 5});
  }

  bool common = false;  ///< the jobs share a window, and have no dates of their own
  Promise promise = kFreeDate;
  Dates dates = kSpread;
  Sizes sizes = kUniform;
  double grain = 0;  ///< of which times are multiples
  Importance importance = kRandom;
  bool earliness = false;
  double fees = 0;  ///< for being tardy, in time units of tardiness
  bool releases = false;
  std::size_t families = 0;
  double outsourcing = 0;  ///< the share of jobs that may be
  double load = 0;         ///< work per machine, over the span of the dates
  std::size_t machines = 1;
  std::size_t stages = 1;
};

class BookMaker : ShopTraits {
 public:
  BookMaker(std::size_t jobs, std::uint64_t seed, BookFamily family)
      : ShopTraits(seed, family), random_(fmt::format("orders/{}/{}", jobs, seed)), sizes_(jobs) {}

  Instance run() {
    draw_sizes();
    Instance instance{.machines = machines};
    for (const double size : sizes_) {
      instance.jobs.push_back(draw_job(size));
      instance.jobs.back().id = default_id(instance.jobs.size() - 1);
    }
    if (common) draw_promise(instance);
    if (families > 0) instance.changeover = random_.choice({0.5, 2.0});
    return instance;
  }

 private:
  double hours(double time) const {
    return round_as_printed(std::nearbyint(time / grain) * grain, 2);
  }

  void draw_sizes() {
    std::array<double, 12> products{};
    for (double& product : products) product = random_.uniform(0.5, 9);
    for (double& size : sizes_) {
      size = sizes == kUniform     ? random_.uniform(0.5, 8)
             : sizes == kLognormal ? 0.25 + random_.lognormal(0.9, 1)
                                   : products[random_.below(products.size())];
      span_ += size;
    }
    span_ = span_ / static_cast<double>(machines) / load;
  }

  /// Per time unit early, and tardy.
  std::array<double, 2> draw_weights(double size) {
    using Pair = std::array<double, 2>;
    if (importance == kThreeClasses)
      return random_.choice<Pair>({{1, 4}, {1, 4}, {2, 10}, {3, 40}});
    if (importance == kBySize) return {1 + std::nearbyint(size / 2), 2 + std::nearbyint(2 * size)};
    return {static_cast<double>(1 + random_.below(10)), static_cast<double>(1 + random_.below(20))};
  }

  double draw_date() {
    if (dates == kTight) return random_.uniform(0.2, 0.6) * span_;
    const double date = random_.uniform(0, span_);
    if (dates == kWeekly) return 40 * (1 + std::floor(date / 40));
    return dates == kRush && random_.uniform(0, 1) < 0.2 ? date * 0.1 : date;
  }

  Job draw_job(double size) {
    Job job{.time = stages == 1 ? hours(size) : 0};
    while (stages > 1 && job.times.size() < stages)
      job.times.push_back(hours(size * random_.uniform(0.6, 1.4)));
    const auto [early, late] = draw_weights(size);
    job.earliness_cost = earliness ? early : 0;
    job.tardiness_cost = late;
    if (fees > 0) job.tardy_fee = fees * late;
    if (!common) {
      const double date = draw_date();
      job.due = hours(date + size);
      job.due_width = random_.choice({0, 4, 8});
      if (releases) job.release = hours(std::max(0.0, date - random_.uniform(8, 80)));
    }
    if (families > 0) job.family = fmt::format("F{}", random_.below(families));
    if (random_.uniform(0, 1) < outsourcing)
      job.outsourcing_cost =
          std::nearbyint((common ? span_ : 60) * (1 + size / 2) * random_.uniform(0.5, 2));
    return job;
  }

  void draw_promise(Instance& instance) {
    if (promise == kFreeDate || promise == kFreeWindow) {
      instance.due_date = promise == kFreeDate;
      instance.weights.window_start = random_.choice({0, 1});
      instance.weights.window_size = random_.choice({2, 3});
      return;
    }
    const double start = hours(span_ * random_.uniform(0.15, 0.7));
    const double width = promise == kAgreedWindow ? hours(span_ * random_.uniform(0.05, 0.25)) : 0;
    instance.agreed_window = {start, round_as_printed(start + width, 2)};
  }

  PythonRandom random_;
  std::vector<double> sizes_;
  double span_ = 0;  ///< over which the dates are spread
};

}  // namespace

Instance generate_book(std::size_t jobs, std::uint64_t seed, BookFamily family) {
  return BookMaker(jobs, seed, family).run();
}

}  // namespace duewin
