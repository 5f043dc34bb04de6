// Instances and small helpers for the tests.
#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <random>
#include <string>

#include "duewin/duewin.hpp"
#include "generate/generate.hpp"

namespace duewin::testing {

/// Sanitizers slow the solver twentyfold and emulators more, so under them the long loops take
/// every seventh case.
#if defined(__SANITIZE_ADDRESS__) || defined(DUEWIN_EMULATED)
inline constexpr std::size_t kStride = 7;
#else
inline constexpr std::size_t kStride = 1;
#endif

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double real(double low = 0, double high = 1) {
    return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
  }
  std::size_t below(std::size_t end) { return engine_() % end; }
  bool chance(double probability) { return real() < probability; }
  double one_of(std::initializer_list<double> values) {
    return values.begin()[below(values.size())];
  }

 private:
  std::mt19937_64 engine_;
};

/// Any model, with zero weights, ρ > η, X = 0, zero-time jobs, identical jobs, resource bounds and
/// due dates all likely. Unless `may_starve`, no convex job can be left without resource.
Instance odd_instance(std::uint64_t seed, std::size_t jobs, bool may_starve = false);

/// With a rate of deterioration, with learning floors, or with both.
Instance worn(Instance instance, std::uint64_t seed);

/// With some of: costs of making, which may pass the charges; a machine rate; jobs done; and time
/// factors, smooth or not.
Instance in_production(Instance instance, std::uint64_t seed);

/// The weights of an odd instance, with proportional processing.
Instance proportional_instance(std::uint64_t seed, std::size_t jobs);

/// The paper's example, for problem 1 to 4.
Instance worked(int problem);

/// Calls `body` with each family, window and resource model.
void for_each_kind(std::size_t jobs, std::uint64_t seed,
                   const std::function<void(const Instance&)>& body);

/// Solves each cell on its own, dominated ones too, and checks that the best has the optimum.
void check_every_cell(const Instance& instance, double optimum);

std::string project_file(const std::string& path);

/// The message of the InputError that `body` throws, or "no error".
std::string error_of(const std::function<void()>& body);

inline bool close(double a, double b, double tolerance = 1e-9) {
  return std::abs(a - b) <= tolerance * std::max(std::abs(a), std::abs(b));
}

/// Everything but the statistics.
inline std::string decisions(Result result) {
  result.stats = {};
  return to_json(result);
}

}  // namespace duewin::testing

#define CHECK_CLOSE(a, b)                                                                  \
  do {                                                                                     \
    const double left = (a);                                                               \
    const double right = (b);                                                              \
    CHECK_MESSAGE(testing::close(left, right), left, " != ", right, " by ", left - right); \
  } while (false)

#define CHECK_HAS(text, part)                                                                  \
  do {                                                                                         \
    const std::string whole = (text);                                                          \
    CHECK_MESSAGE(whole.find(part) != std::string::npos, whole, " lacks ", std::string(part)); \
  } while (false)
