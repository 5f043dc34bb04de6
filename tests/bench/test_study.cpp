// The protocol of duewin bench, with a solver whose costs and times are made up.
#include <doctest/doctest.h>

#include <atomic>
#include <vector>

#include "bench/study.hpp"
#include "bench/writers.hpp"

namespace duewin::bench {
namespace {

/// Three rounds on one and two threads. A solve costs 10 and is proved, until `change` has seen it.
Study made_up_study(const std::function<void(const Options&, Result&)>& change,
                    const std::atomic<bool>* cancel = nullptr) {
  const Protocol protocol{.options = {.cancel = cancel},
                          .threads = {1, 2},
                          .rounds = 3,
                          .exhaustive_limit = 1e6,
                          .solve = [&](const Instance& /*instance*/, const Options& options) {
                            Result result{.objective = 10, .lower_bound = 10};
                            result.stats.seconds = 1 / static_cast<double>(options.threads);
                            change(options, result);
                            return result;
                          }};
  Study study;
  measure({"made up"}, std::vector<Instance>(1), protocol, study);
  return study;
}

TEST_CASE("the repeats of a study are interleaved") {
  std::vector<std::size_t> order;
  const Study study = made_up_study([&](const Options& options, Result& /*result*/) {
    order.push_back(options.threads + (options.method == Method::exhaustive ? 10 : 0));
  });
  // The first two are the warm-up and the trial.
  CHECK(order == std::vector<std::size_t>{2, 11, 1, 2, 11, 12, 12, 11, 2, 1, 1, 2, 11, 12});
  CHECK(study.faults.empty());
  CHECK(study.cases[0].speedup(study.cases[0].runs[3]) == 2);
}

TEST_CASE("a study finds costs that disagree") {
  const auto with_exhaustive = [](double objective, double lower_bound) {
    return made_up_study([=](const Options& options, Result& result) {
      if (options.method == Method::bounded) return;
      result.objective = objective;
      result.lower_bound = lower_bound;
    });
  };
  CHECK(with_exhaustive(9, 9).faults.size() == 1);
  CHECK(with_exhaustive(11, 11).faults.size() == 1);
  CHECK(with_exhaustive(11, 9).faults.empty());

  const Study study = made_up_study([](const Options& options, Result& result) {
    result.objective += static_cast<double>(options.threads);
  });
  REQUIRE(study.faults.size() == 1);
  CHECK(study.faults[0].find("on 2 threads finds 12") != std::string::npos);
  CHECK(to_table(study).ends_with("The costs DISAGREE.\n"));
  CHECK(to_json(study).find(R"("costs_agree": false)") != std::string::npos);
}

TEST_CASE("an interrupted study compares its runs over the same rounds") {
  for (std::size_t last = 1; last <= 14; ++last) {
    std::atomic<bool> cancel = false;
    std::size_t solves = 0;
    const Study study = made_up_study(
        [&](const Options& /*options*/, Result& /*result*/) { cancel = ++solves >= last; },
        &cancel);
    CHECK(study.interrupted);
    REQUIRE(study.cases.size() == (last > 3 ? 1 : 0));
    if (study.cases.empty()) continue;
    for (const Run& run : study.cases[0].runs) CHECK(run.samples.size() == (last > 10 ? 2 : 1));
  }
}

}  // namespace
}  // namespace duewin::bench
