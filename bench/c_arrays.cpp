// What share of a call through the C interface goes into arrays in and out, on varied shops.
#include "support/c_arrays.hpp"

#include <algorithm>
#include <chrono>

#include "bench.hpp"
#include "model/fields.hpp"
#include "support/shops.hpp"

namespace duewin::bench {
namespace {

constexpr std::size_t kCalledJobs = 10'000;
constexpr std::uint64_t kFirstShop = 601;
constexpr std::uint64_t kShops = 15;

/// The share of one call that is not the solve: loading with its validation, finding the rows'
/// jobs, and copying every column of the schedule. The solve has one thread.
double share_of_conversion(const testing::CArrays& columns, const testing::CArrays& settings) {
  std::vector<double> column(kCalledJobs);
  duewin_solver* solver = duewin_solver_new();
  duewin_set_option(solver, "threads", 1);
  duewin_result* result = nullptr;
  const auto start = std::chrono::steady_clock::now();
  duewin_load(solver, kCalledJobs, columns.data(), columns.size(), settings.data(),
              settings.size());
  duewin_run(solver, &result);
  for (const auto& field : kRowFields)
    duewin_result_numbers(result, ("schedule." + std::string(field.name)).c_str(), column.data(),
                          column.size());
  const std::chrono::duration<double> whole = std::chrono::steady_clock::now() - start;
  double solving = NAN;
  duewin_result_numbers(result, "stats.seconds", &solving, 1);
  duewin_result_free(result);
  duewin_solver_free(solver);
  return 1 - solving / whole.count();
}

Body calling(bool with_ids) {
  return [=](benchmark::State& state) {
    std::vector<std::string> ids(kCalledJobs);
    for (std::size_t j = 0; j < ids.size(); ++j) ids[j] = "order-" + std::to_string(j);
    std::vector<testing::CArrays> columns(kShops);
    std::vector<testing::CArrays> settings(kShops);
    for (std::size_t i = 0; i < kShops; ++i) {
      const Instance instance = testing::shop(kFirstShop + i, kCalledJobs);
      columns[i].numbers_of(instance.jobs);
      if (with_ids) columns[i].texts("id", ids);
      settings[i].settings_of(instance);
    }
    std::vector<double> shares(kShops);
    while (state.KeepRunning()) {
      std::ranges::transform(columns, settings, shares.begin(), share_of_conversion);
    }
    if (std::ranges::any_of(shares, [](double share) { return std::isnan(share); }))
      return state.SkipWithError("a shop was refused");
    std::ranges::sort(shares);
    state.counters["median_percent"] = 100 * shares[kShops / 2];
    state.counters["worst_percent"] = 100 * shares.back();
  };
}

}  // namespace

void add_c_benchmarks() {
  add("c_arrays/without_ids", calling(false));
  add("c_arrays/with_ids", calling(true));
}

}  // namespace duewin::bench
