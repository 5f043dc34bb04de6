// A level that is *thinned* by a stride has only every stride-th position and job.
//
// The transportation routine moves one job at a time, so from poor duals it is slow. On a thinned
// level, one job moves for many. Its duals then start the next finer level, where little is left to
// move. The jobs are picked along the last order, so a thinned level is about as well balanced as
// the whole one, and good duals stay as they are.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "positional/cell/level.hpp"

namespace duewin {

class Thinning {
 public:
  /// `list` has the kinds that take part, or is empty for all. `drift` is about how many positions
  /// the jobs have to move.
  Thinning(const Problem& problem, std::span<const Kinds::Group> list, const Hints& hints,
           std::size_t count, std::size_t drift);

  /// Those that are worth solving, the widest first.
  const std::vector<std::size_t>& strides() const { return strides_; }
  /// The kinds of every `stride`-th job. They begin with the last order, thinned.
  std::vector<std::uint32_t> pick(std::size_t stride) const;

 private:
  std::vector<std::size_t> strides_;
  std::vector<std::uint32_t> line_;  ///< each job's kind: the last order, then the others
};

/// Each kind once, with the number of times that it is listed.
std::vector<Kinds::Group> grouped(std::vector<std::uint32_t> kinds);

}  // namespace duewin
