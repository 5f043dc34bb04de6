// Going through the steps of a journal again; see memory.hpp.
#pragma once

#include <span>
#include <vector>

#include "positional/search/rounds.hpp"

namespace duewin {

class Replay {
 public:
  /// The carrier brings the anchors up to date; it is null if they are so already. Anchors just
  /// outside `counts` are moved into it.
  Replay(const Problem& problem, Range counts, std::span<const JournalEntry> journal,
         const Carrier* carrier, Rounds& rounds);

  /// Solves a count at or near that of the last optimum. The optimum is mostly still there, and the
  /// replay needs its cost to close the rest. It needs a carrier.
  void solve_near(const Cell& last, std::size_t count);
  /// Takes one step in each open region. False if the journal has none for any.
  bool step();

 private:
  struct Past {
    JournalEntry entry;
    std::size_t count;  ///< that its anchor is to have
    bool is_carried = false;
    bool is_used = false;
  };

  static bool is_for(const Past& past, const Region& region);
  const std::shared_ptr<const Anchor>& take(Past& past);
  void split(const Region& region, const JournalEntry& entry, std::vector<Region>& parts);
  std::vector<Past>::iterator next_for(const Region& region);
  bool joins_for_split(Region& region);
  bool close_in(Region& region);
  bool follow(Region& region, std::vector<Region>& parts);

  const Problem& problem_;
  Range counts_;
  const Carrier* carrier_;
  Rounds& rounds_;
  std::vector<Past> past_;
};

}  // namespace duewin
