// One machine's order, with what it takes to price a change of it without walking all of it.
//
// The *head* at a place is the profile of the jobs before it, and the *tail* the mirrored profile
// of the jobs from it on. Both are made when they are first asked for. A change spoils the heads
// after it and the tails before it, so changes that follow each other along the order are cheap.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "books/timing/stepper.hpp"

namespace duewin::books {

using Jobs = std::span<const JobNumber>;

class Lane {
 public:
  Lane(Stepper& stepper, std::size_t machine);

  const Order& order() const { return order_; }
  std::size_t size() const { return order_.size(); }

  /// Also for after the stepper has changed.
  void reset(const Order& order);
  /// Puts the jobs in the places from `first` to before `last`, which count from 0.
  void replace(std::size_t first, std::size_t last, Jobs jobs);

  /// The cost of this lane's jobs before `first`, then `jobs`, then those of `rest` from `last` on.
  /// If that is above `limit`, it may be given as infinite. It is so if a job may not be there.
  double price(std::size_t first, Jobs jobs, Lane& rest, std::size_t last, double limit);

 private:
  using Profile = kernels::Profile;
  enum class Fit : std::uint8_t { same, no_better, other };

  const Profile& head(std::size_t place);
  const Profile& tail(std::size_t place);
  void load(std::size_t place, Trail& trail) const;
  void store(std::size_t place, const Trail& trail);
  /// How a trail compares with the one that the job at the place has now.
  Fit fit(std::size_t place, const Trail& trail) const;
  template <class Walk>
  double walk(Walk walked, Jobs jobs, Lane& rest, std::size_t last, double limit);

  Stepper& stepper_;
  const Book& book_;
  /// Numbers kept for each place: the work and the stages' frees, or none if steps need neither.
  std::size_t stride_;
  Order order_;
  std::vector<double> trails_;
  std::vector<Profile> heads_;  ///< by the number of their jobs, and so are
  std::vector<Profile> tails_;
  std::size_t last_head_ = 0;  ///< that is up to date
  std::size_t last_tail_ = 0;
  Trail trail_, spare_trail_;
  std::array<Profile, 2> scratch_;
};

}  // namespace duewin::books
