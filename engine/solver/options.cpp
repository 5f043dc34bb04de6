#include "solver/options.hpp"

#include <fmt/format.h>

#include <cmath>

#include "model/box.hpp"
#include "model/job.hpp"
#include "model/limits.hpp"

namespace duewin {
namespace {

void check_cell(const Instance& instance, const Cell& cell, Range counts) {
  const auto refuse = [&](std::string_view rule) {
    throw InputError(fmt::format("cell {},{},{}: {}", cell.count, cell.start, cell.end, rule));
  };
  if (cell.count < counts.first || cell.count > counts.last) {
    refuse(fmt::format("the count must be from {} to {}", counts.first, counts.last));
  }
  if (cell.start > cell.end || cell.end > cell.count) refuse("it must have start <= end <= count");
  if (instance.due_date && cell.start != cell.end) refuse("a due date needs start = end");
}

}  // namespace

void check_ranges(const Options& options) {
  if (options.threads > kMaxThreads)
    throw InputError(fmt::format("threads must be at most {}", kMaxThreads));
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw InputError(fmt::format("time_limit must be at least 0, but is {}", *options.time_limit));
  }
  if (options.cutoff && std::isnan(*options.cutoff))
    throw InputError("cutoff must be a number, but is nan");
  if (!(options.gap >= 0 && options.gap <= 1)) {
    throw InputError(fmt::format("gap must be from 0 to 1 (0.01 is 1%), but is {}", options.gap));
  }
}

void check_options(const Instance& instance, const Options& options) {
  const Range counts = allowed_counts(instance);
  if (options.cell) {
    check_cell(instance, *options.cell, counts);
    if (options.certificate)
      throw InputError("cell and certificate exclude each other: one cell proves no optimum");
    if (options.tradeoff) throw InputError("cell and tradeoff exclude each other");
    if (options.break_even) throw InputError("cell and break_even exclude each other");
  }
  if (options.cutoff && options.tradeoff)
    throw InputError("cutoff and tradeoff exclude each other");
  if (options.tradeoff && is_empty(overlap(counts, *options.tradeoff))) {
    throw InputError(
        fmt::format("tradeoff must include a count from {} to {}, which the instance allows",
                    counts.first, counts.last));
  }
}

}  // namespace duewin
