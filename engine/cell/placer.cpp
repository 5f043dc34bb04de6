#include "cell/placer.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace duewin {
namespace {

using kernels::Choices;
using kernels::kInf;

/// The label of an edge to the outsourcing bin.
constexpr std::uint32_t kOutsourced = Choices::kNoSlot;

}  // namespace

// A bin starts with the mean of g over its positions as its dual. The offsets are set so that each
// of its other options is then worse by its surcharge.
void Placer::start_duals() {
  const std::vector<Level::Option>& options = level_->options;
  dual_.assign(kernels::padded(options.size()) + kernels::kPad, 0);
  offset_.resize(options.size());
  const std::size_t bins = level_->bins();
  for (std::size_t bin = 0; bin < bins; ++bin)
    dual_[bin] = std::clamp(options[bin].least, -cap_, cap_);
  for (std::size_t i = 0; i < options.size(); ++i) {
    offset_[i] = dual_[options[i].bin] - std::clamp(options[i].least, -cap_, cap_) +
                 std::min(options[i].surcharge, cap_);
  }
  // A giant job in one of the last positions has a wide range of exact prices. At the top of it,
  // the giant would draw to itself the last position of every other count. Duals only fall from
  // here, so undoing a steep drop leads to the bottom of the range.
  const double steep = cap_ / static_cast<double>(level_->ends.back());
  double lift = 0;
  for (std::size_t bin = bins - std::min<std::size_t>(bins - 1, 4); bin < bins; ++bin) {
    const double drop = dual_[bin - 1] - (dual_[bin] + lift);
    if (level_->room[bin] == 1 && drop > steep) lift += drop;
    dual_[bin] += lift;
  }
  for (std::size_t i = bins; i < options.size(); ++i) dual_[i] = dual_[options[i].bin] - offset_[i];
}

void Placer::choose(double margin) {
  items_.choose(*problem_, tree_, margin);
  for (Index item = 0; item < items_.size(); ++item) {
    const Index best = items_.choices[item].slot[0];
    if (best != Choices::kNoSlot) items_.hint[item] = best;
  }
}

void Placer::offer(Index item, Index option, bool has_choices) {
  const auto& choices = items_.choices[item].slot;
  if (!has_choices || std::ranges::find(choices, option) == choices.end())
    offers_.push_back({item, option});
}

// Without the edges of a good order, the first placement can take long detours, which leaves duals
// that cost several rounds to repair.
void Placer::offer_order(std::span<const Index> order, std::span<const char> contends) {
  for (Index r = 0, bin = 0; r < order.size(); ++r) {
    const bool next_bin = r == level_->ends[bin];
    if (next_bin) ++bin;
    const Index item = items_.item_of[order[r]];
    if (r == 0 || next_bin || item != items_.item_of[order[r - 1]])
      offer(item, bin, contends[item] != 0);
  }
}

/// By option: the least value at the items' present prices, and the items that suit it best.
std::vector<kernels::Winners> Placer::price_options(std::vector<double>& least) const {
  const std::vector<std::size_t>& runs = level_->runs;
  least.resize(level_->options.size());
  std::vector<kernels::Winners> winners(least.size());
  const auto work = static_cast<double>(30 * (least.size() + runs.size() * items_.size()));
  problem_->runtime.for_each(runs.size(), work, [&](std::size_t i) {
    problem_->price(
        {items_.table, items_.price.data(), level_->slots, least.data(), winners.data()},
        i == 0 ? 0 : runs[i - 1], runs[i]);
  });
  return winners;
}

// A kind with many jobs fills more bins than it has choices. So each option also goes to the kinds
// that suit it best.
void Placer::offer_to_large_kinds() {
  std::vector<double> least;
  const std::vector<kernels::Winners> winners = price_options(least);
  for (Index option = 0; option < least.size(); ++option) {
    for (const Index item : winners[option]) {
      if (items_.units[item] > 1) offers_.push_back({item, option});
    }
  }
}

// Where a whole stretch of options has too high a dual, all items choose the same few of them, and
// each round would mend only those. This offers every such option to the items that suit it best,
// and lowers the duals at once if that takes out fewer units than moving the items would.
void Placer::mend_options(std::size_t unhappy_items) {
  std::vector<double> least;
  const std::vector<kernels::Winners> winners = price_options(least);
  std::vector<Index> overvalued;
  for (Index option = 0; option < least.size(); ++option) {
    if (least[option] < dual_[option] - tie_) overvalued.push_back(option);
  }
  const double shift = transport_.dual(outside_bin());
  for (const Index option : overvalued) {
    for (const Index item : winners[option]) offers_.push_back({item, option});
    if (overvalued.size() < unhappy_items)
      transport_.lower_dual(level_->options[option].bin, least[option] + offset_[option] + shift);
  }
}

/// Costs the offers, and sorts them by item.
void Placer::sort_offers() {
  std::vector<Index> items, options;
  first_offer_.assign(items_.size() + 2, 0);
  for (const Offer& offer : offers_) {
    items.push_back(offer.item);
    options.push_back(offer.option);
    ++first_offer_[offer.item + 2];
  }
  kernels::Slots slots;
  slots.gather(level_->slots, options);
  std::vector<double> costs(kernels::padded(items.size()));
  kernels::theta_each(items_.table, items.data(), slots, costs.data());
  std::partial_sum(first_offer_.begin(), first_offer_.end(), first_offer_.begin());
  sorted_offers_.resize(offers_.size());
  for (std::size_t i = 0; i < items.size(); ++i)
    sorted_offers_[first_offer_[items[i] + 1]++] = {items[i], options[i], costs[i]};
  offers_.clear();
  seen_by_.assign(level_->options.size(), kOutsourced);
}

/// Sets edges_ to the item's offers and choices, but for options that seen_by_ says it has.
void Placer::collect_edges(Index item, bool with_choices) {
  edges_.clear();
  const auto add = [&](Index option, double cost) {
    if (std::exchange(seen_by_[option], item) == item) return;
    edges_.push_back({std::min(cost + offset_[option], cap_), level_->options[option].bin, option});
  };
  const Choices& choices = items_.choices[item];
  for (std::size_t i = 0; with_choices && i < Choices::kCount; ++i) {
    if (choices.slot[i] != Choices::kNoSlot) add(choices.slot[i], choices.cost[i]);
  }
  for (Index i = first_offer_[item]; i < first_offer_[item + 1]; ++i)
    add(sorted_offers_[i].option, sorted_offers_[i].cost);
}

void Placer::start_transport(std::span<const Index> order) {
  const std::size_t jobs = problem_->instance.jobs.size();
  const RoughPlacement rough(*level_, items_, dual_, jobs);
  offers_.clear();
  // These edges make sure that all can be placed.
  for (const Placement& placement : rough.placements) offer(placement.kind, placement.option, true);
  offer_order(order, rough.contends);
  if (10 * problem_->kinds.size() < 9 * jobs) {
    for (Index item = 0; item < items_.size(); ++item) {
      const Choices& best = items_.choices[item];
      items_.price[item] =
          std::min(best.cost[0] - dual_[best.slot[0]], items_.charge[item] + rough.charge_shift);
    }
    offer_to_large_kinds();
  }
  sort_offers();

  std::vector<Index> room = level_->room;
  room.push_back(jobs - level_->ends.back());
  std::vector<double> duals(dual_.data(), dual_.data() + level_->bins());
  duals.push_back(-rough.charge_shift);
  transport_.reset(room, duals);
  for (Index item = 0; item < items_.size(); ++item) {
    collect_edges(item, rough.contends[item] != 0);
    const double charge = items_.charge[item];
    if (room.back() > 0 && charge < kInf) edges_.push_back({charge, outside_bin(), kOutsourced});
    transport_.add_item(items_.units[item], edges_);
  }
}

// A range of duals keeps the same jobs outsourced. Its ends are what one job more and one job fewer
// in-house would save, so its middle bounds both neighbouring counts well.
void Placer::centre_outside_dual() {
  double low = -kInf;
  double high = kInf;
  value_.resize(items_.size());
  for (Index item = 0; item < items_.size(); ++item) {
    double inside = kInf;
    Index outsourced = 0;
    for (const Edge& edge : transport_.edges(item)) {
      if (edge.bin == outside_bin()) {
        outsourced = edge.units;
      } else {
        inside = std::min(inside, transport_.value(edge));
      }
    }
    value_[item] = inside;
    const double even = items_.charge[item] - inside;
    if (outsourced > 0) low = std::max(low, even);
    if (outsourced < items_.units[item]) high = std::min(high, even);
  }
  if (low >= high) return;
  // Far from the bins' duals, as near a huge charge, it would make the prices huge to no purpose.
  const std::size_t count = level_->ends.back();
  const double usual =
      transport_.dual(std::ranges::lower_bound(level_->ends, count / 2) - level_->ends.begin());
  const double reach = 100 * cap_ / static_cast<double>(problem_->instance.jobs.size());
  double middle = low == -kInf ? high : high == kInf ? low : (low + high) / 2;
  if (middle == kInf) middle = usual;
  transport_.set_dual(outside_bin(),
                      std::clamp(std::clamp(middle, usual - reach, usual + reach), low, high));
}

// Sets the duals and the prices so that outsourcing has the dual 0, finds the options that beat
// those prices, and returns what the items would gain by them.
double Placer::look_for_better() {
  const double shift = transport_.dual(outside_bin());
  for (std::size_t i = 0; i < offset_.size(); ++i)
    dual_[i] = (transport_.dual(level_->options[i].bin) - shift) - offset_[i];
  for (Index item = 0; item < items_.size(); ++item)
    items_.price[item] = std::min(value_[item] + shift, items_.charge[item]);
  tree_.set_duals(dual_.data());
  choose(-tie_);
  double gain = 0;
  for (Index item = 0; item < items_.size(); ++item) {
    const Choices& better = items_.choices[item];
    if (better.slot[0] != Choices::kNoSlot)
      gain += items_.units[item] * (items_.price[item] - (better.cost[0] - dual_[better.slot[0]]));
  }
  return gain;
}

bool Placer::add_better_edges() {
  std::size_t unhappy = 0;
  std::size_t short_of_choices = 0;  // in units
  for (Index item = 0; item < items_.size(); ++item) {
    const auto& better = items_.choices[item].slot;
    unhappy += better.front() != Choices::kNoSlot ? 1 : 0;
    short_of_choices += better.back() != Choices::kNoSlot ? items_.units[item] : 0;
  }
  if (short_of_choices > Choices::kCount) mend_options(unhappy);
  sort_offers();
  bool added = false;
  for (Index item = 0; item < items_.size(); ++item) {
    if (items_.choices[item].slot[0] == Choices::kNoSlot &&
        first_offer_[item] == first_offer_[item + 1])
      continue;
    for (const Edge& edge : transport_.edges(item)) {
      if (edge.label != kOutsourced) seen_by_[edge.label] = item;
    }
    collect_edges(item, true);
    if (edges_.empty()) continue;
    transport_.add_edges(item, edges_);
    added = true;
  }
  // Without a new edge, what seems better is rounding or a capped cost. But a lowered dual may have
  // taken units out all the same.
  if (!added) transport_.solve(tie_, problem_->poller());
  return added;
}

std::vector<Placement> Placer::placed() {
  std::vector<Placement> placements;
  placements.reserve(std::min(items_.size(), level_->ends.back()) + level_->bins());
  for (Index item = 0; item < items_.size(); ++item) {
    for (const Edge& edge : transport_.edges(item)) {
      if (edge.units > 0 && edge.label != kOutsourced)
        placements.push_back({items_.kind[item], edge.label, edge.units});
    }
  }
  return placements;
}

std::vector<Placement> Placer::solve(const Problem& problem, const Level& level, double slack,
                                     double cap, std::vector<double>& prices, Hints& hints) {
  problem_ = &problem;
  level_ = &level;
  tie_ = slack / static_cast<double>(4 * level.ends.back());
  cap_ = cap;
  items_.make(problem, level, prices, hints.position);
  start_duals();
  tree_.build(items_.table.shape(), level.slots, level.runs);
  tree_.set_duals(dual_.data());
  choose(kInf);
  start_transport(hints.order);
  do {
    transport_.solve(tie_, problem.poller());
    centre_outside_dual();
  } while (look_for_better() > slack && add_better_edges());

  for (Index item = 0; item < items_.size(); ++item) {
    const Choices& best = items_.choices[item];
    double& price = prices[items_.kind[item]] = items_.price[item];
    if (best.slot[0] != Choices::kNoSlot)
      price = std::min(price, best.cost[0] - dual_[best.slot[0]]);
    const Index bin = level.options[items_.hint[item]].bin;
    hints.position[items_.kind[item]] = level.ends[bin] - level.room[bin] / 2;
  }
  return placed();
}

}  // namespace duewin
