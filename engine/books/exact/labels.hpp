// The cheapest path through a network that meets no job twice.
//
// A *label* is a path to a node, with the set of its jobs. Of labels with one node and one set, the
// cheapest is kept. A label is dropped once its cost, with the cheapest way on at the rewards and
// the charges of the jobs that it can no longer reach, comes to the cutoff.
#pragma once

#include <optional>

#include "books/exact/network.hpp"

namespace duewin::books {

inline constexpr std::size_t kMostLabelledJobs = 128;

struct Labelled {
  bool is_complete = false;  ///< or else the work or the room for labels ran out
  /// The cheapest, if it is complete and some plan costs less than the cutoff.
  std::optional<Order> order;
  double cost = kInf;
};

/// No reward may be above its job's charge. Adds what it took to `work`.
Labelled search_labels(const Book& book, const Network& network, const std::vector<double>& rewards,
                       double cutoff, double most_work, double& work, Runtime& runtime);

}  // namespace duewin::books
