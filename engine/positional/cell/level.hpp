// A level is the transportation problem of one count with its positions merged into bins.
//
// Each bin is offered to the jobs as one slot with the mean weight of its positions, and once more
// for each window move that reaches it. Such a slot is an option.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "positional/cell/bins.hpp"
#include "positional/cell/window_moves.hpp"

namespace duewin {

/// Units of one kind that take one option.
struct Placement {
  std::uint32_t kind = 0;
  std::uint32_t option = 0;
  std::uint32_t units = 0;
};

/// By position, from position 1 at index 0.
struct Lineup {
  std::vector<std::uint32_t> kind;
  std::vector<Pair> pair;
};

/// What the prices and the order of one level suggest for the next.
struct Hints {
  std::vector<std::uint32_t> position;  ///< by kind: about its best
  std::vector<std::uint32_t> order;     ///< the kind at each position; may be empty
};

/// How many of `size` things are picked at a stride: the middle one of each run of so many.
inline std::size_t thinned_size(std::size_t size, std::size_t stride) {
  return (size + (stride - 1) / 2) / stride;
}

class Level {
 public:
  struct Option {
    std::uint32_t bin;
    Pair pair;
    double surcharge;  ///< the mean over its positions, as is the following
    double least;      ///< g at the prices that the level starts from
  };

  /// Cuts the bins further wherever the cell's state changes or a move ends.
  Level(const Problem& problem, const TimeWeights& weights, const Cell& cell, const Bins& bins,
        const Curves& curves, const std::vector<WindowMove>& moves);
  /// With only every `stride`-th position, and the bins that have one. Their `ends` stay
  /// real positions. It only serves to find duals; see thinning.hpp.
  Level(const Level& whole, std::size_t stride);

  std::size_t bins() const { return room.size(); }
  std::size_t first_position(std::size_t bin) const { return ends[bin] + 1 - room[bin]; }
  std::uint32_t bin_of(std::size_t position) const {
    return std::ranges::lower_bound(ends, position) - ends.begin();
  }
  /// Orders the jobs within each bin. The placements must fill all bins.
  Lineup line_up(const std::vector<Placement>& placements) const;

  std::size_t count = 0;              ///< the room of all bins
  std::vector<std::uint32_t> origin;  ///< by option of a thinned level: the whole level's
  std::vector<std::size_t> ends;      ///< by bin: its last position
  std::vector<std::uint32_t> room;    ///< by bin: its number of positions
  std::vector<Option> options;        ///< first those of the cell itself, one per bin
  kernels::Slots slots;               ///< by option
  std::vector<std::size_t> runs;      ///< the ends of the runs of options that lie on one curve

 private:
  struct Entry {
    Pair pair;
    double gain;  ///< of its bin's last position over the first, if it shares the bin
    Placement placement;
  };
  void set_gains(std::span<Entry> entries) const;

  const Problem& problem_;
  const TimeWeights& weights_;
};

}  // namespace duewin
