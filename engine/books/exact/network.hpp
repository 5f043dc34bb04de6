// All plans of one machine as paths through time.
//
// A *turn* node says that a job ends at a tick, and a *wait* node that the machine is idle then,
// set up for a family. A plan is a path that meets each job at most once. Paths may also repeat or
// miss jobs; give each job a *reward*, and the cheapest path at those, plus all rewards, is a
// bound. This is the first stage of the method of Tanaka, Fujikuma and Araki.
//
// The network keeps only some best plans: of equally cheap ones, those whose ends have the least
// sum. So it lacks an arc if swapping its two jobs is cheaper or a tie that lowers that sum, and a
// wait if the job beside it could move into it for less.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "books/bounds/prices.hpp"
#include "model/grain.hpp"
#include "runtime/runtime.hpp"

namespace duewin::books {

class Network {
 public:
  static constexpr JobNumber kNoJob = 0xffffffff;

  /// The first is the source and the last the sink. Arcs lead to later ones.
  struct Node {
    double cost;
    JobNumber job;
    std::uint32_t last_arc;  ///< after those that enter it
  };

  /// One machine and stage, a window that is not free, ticks that are not too many, and no frozen
  /// job that could gain by waiting.
  static bool suits(const Book& book, const Grain& grain);

  /// Leaves out the turns that the prices show to cost `cutoff` or more. Returns nothing if it
  /// would take more than `most_work`; adds what it took to `work`.
  static std::optional<Network> build(const Book& book, const Grain& grain, const Prices& prices,
                                      double cutoff, double most_work, double& work,
                                      Runtime& runtime);

  std::span<const Node> nodes() const { return nodes_; }
  std::span<const std::uint32_t> sources(std::size_t node) const {
    const std::uint32_t first = node > 0 ? nodes_[node - 1].last_arc : 0;
    return {sources_.data() + first, nodes_[node].last_arc - first};
  }
  /// Rough nanoseconds for one pass.
  double pass_work() const {
    return 0.7 * static_cast<double>(sources_.size()) + 5 * static_cast<double>(nodes_.size());
  }

  double net_cost(std::size_t node, const std::vector<double>& rewards) const {
    const Node& own = nodes_[node];
    return own.job == kNoJob ? 0 : own.cost - rewards[own.job];
  }
  /// By node: the cheapest path to it, with its own cost.
  void costs_to(const std::vector<double>& rewards, std::vector<double>& costs) const;
  /// By node: the cheapest path on from it, without its own cost.
  void costs_from(const std::vector<double>& rewards, std::vector<double>& costs) const;
  /// The jobs on the cheapest path, from its end, for the result of costs_to().
  Order cheapest_path(const std::vector<double>& costs) const;

  /// Drops the arcs and nodes through which every path costs `limit` or more. Returns how many
  /// arcs.
  std::size_t prune(const std::vector<double>& rewards, double limit);

  /// A node's cost is rounded down to a multiple of this, so that sums and ties are exact.
  double unit = 0;

 private:
  friend class NetworkBuilder;

  std::vector<Node> nodes_;
  std::vector<std::uint32_t> sources_;
};

}  // namespace duewin::books
