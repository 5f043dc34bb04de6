// Branch and bound in rounds, over regions of open cells. A round solves counts for all regions
// with much at stake, cuts those regions at the new anchors, and raises the parts' bounds. Both
// steps run in parallel. Nothing in a round depends on the number of threads or on which task ends
// first, so neither does the schedule.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "positional/search/incumbent.hpp"
#include "positional/search/memory.hpp"
#include "positional/search/planner.hpp"

namespace duewin {

/// The caller sets up the regions, and then has them closed.
class Rounds {
 public:
  /// Adds what closes the regions to `proof`, if given.
  Rounds(const Problem& problem, Incumbent first, Certificate* proof = nullptr);

  /// Runs the caller's steps, and returns the best schedule with its bound even if they are
  /// stopped.
  Incumbent run(const std::function<void()>& steps);

  /// Runs rounds until no region is open.
  void close_all();
  /// Closes the only region to within the survey's gap, beginning with these tasks if there are
  /// any. Then opens it again, cut at the anchors that were found.
  void survey(std::span<const Task> first);
  void tighten_all(std::span<Region> parts);
  /// Takes the solution's schedule if it is the best.
  void keep(const CountSolution& solution);
  void raise_lower_bound();
  /// Also stops the search if its gap is as narrow as the options ask, or its bound as high.
  void report();

  /// A region is closed once its bound reaches this.
  double cutoff() const { return aim() * (1 - kTolerance); }

  Incumbent best;
  std::vector<Region> regions;
  /// Bounds need only come within this share of the best cost. Above 0, they are no proof.
  double gap = 0;
  std::function<void(const Region&)> on_closed;
  bool keeps_journal = false;
  std::vector<JournalEntry> journal;
  /// With their bounds; those up to the first split of a box, after which counts repeat.
  std::vector<Probe> solved_counts;

 private:
  struct Work;

  /// The cost that bounds are to reach.
  double aim() const;
  void note(const Region& region, const std::shared_ptr<const Anchor>& anchor);
  bool can_be_halved(const Region& region) const;
  /// False if all regions were closed before it.
  bool round();
  /// Solves these counts, which ascend, and cuts the only region at them. Its parts are not yet
  /// tightened.
  void solve_first(std::span<const Task> tasks);
  void solve_all(std::vector<Work>& all);
  void work_on(Work& work);
  void temper(Anchor& anchor) const;
  /// Cuts a region at the counts that were solved for it, which ascend.
  void divide(std::span<Work> solved, std::vector<Region>& parts);
  /// Adds the blends of these two anchors to the proof, and their prices if they are new to it.
  void log(const std::array<std::shared_ptr<const Anchor>, 2>& anchors,
           const std::vector<Certificate::Blend>& blends);

  const Problem& problem_;
  Certificate* proof_;
  /// Each anchor's place in the proof. Weak pointers do not keep their curves alive.
  std::map<std::weak_ptr<const Anchor>, std::size_t, std::owner_less<>> steps_;
  bool has_split_ = false;
  bool is_surveying_ = false;
  /// By count: the survey's last anchor, up to the first split of a box.
  std::map<std::size_t, std::shared_ptr<const Anchor>> surveyed_;
  Pool<Placer> placers_;
};

}  // namespace duewin
