// Order books for the tests.
#pragma once

#include <cstdint>

#include "duewin/duewin.hpp"
#include "runtime/counters.hpp"

namespace duewin::testing {

/// Any combination of keys, with zero weights, ties and fees all likely. Its numbers are whole,
/// tenths, or of any size.
Instance odd_book(std::uint64_t seed, std::size_t jobs);

/// The same on one machine, with whole numbers, a window that is not free, and nothing that depends
/// on the position.
Instance whole_book(std::uint64_t seed, std::size_t jobs);

/// With some of: machines that are free later, frozen jobs, jobs that may use only some machines,
/// and an agreed window in the past. It gives the jobs their numbers as ids.
Instance replanned(Instance instance, std::uint64_t seed);

/// By the method for order books, whatever the instance, with this share of its default effort. It
/// checks that verify accepts the result.
Result solved_as_book(const Instance& instance, const Options& options = {}, double effort = 1,
                      Counters* counters = nullptr);

/// Checks that the result is proved, and costs the optimum.
void check_proved(const Result& result, double optimum);

}  // namespace duewin::testing
