#include "positional/cell/placer.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "kernels/tuning.hpp"
#include "positional/cell/shortlist.hpp"
#include "positional/cell/thinning.hpp"

namespace duewin {
namespace {

using kernels::Choices;
using kernels::kInf;

/// The label of an edge to the outsourcing bin.
constexpr std::uint32_t kOutsourced = Choices::kNoSlot;

}  // namespace

// Without the edges of a good order, the first placement can take long detours, which leaves duals
// that cost several rounds to repair.
void Placer::offer_order(std::span<const Index> order, std::span<const char> contends) {
  for (Index r = 0, bin = 0, end = level_->room[0]; r < std::min(order.size(), level_->count);
       ++r) {
    const bool next_bin = r == end;
    if (next_bin) end += level_->room[++bin];
    const Index item = items_.item_of[order[r]];
    if (item == Items::kNoItem || (r > 0 && !next_bin && order[r] == order[r - 1])) continue;
    contends[item] != 0 ? offers_.add_unless_chosen(items_, item, bin) : offers_.add(item, bin);
  }
}

/// By option: the least value of these items at these prices, and the two that suit it best.
std::vector<double> Placer::price_options(const kernels::JobTable& table, const double* prices,
                                          kernels::Winners* winners) const {
  const std::vector<std::size_t>& runs = level_->runs;
  std::vector<double> least(level_->options.size());
  const kernels::PricingPass pass{table, prices, level_->slots, least.data(), winners};
  const auto work = static_cast<double>(30 * (least.size() + runs.size() * table.size()));
  problem_->runtime.for_each(runs.size(), work, [&](std::size_t i) {
    problem_->price(pass, i == 0 ? 0 : runs[i - 1], runs[i]);
  });
  return least;
}

// A kind with many jobs fills more bins than it has choices. So each option also goes to the kinds
// that suit it best.
void Placer::offer_to_large_kinds() {
  std::vector<kernels::Winners> winners(level_->options.size());
  price_options(items_.table, items_.price.data(), winners.data());
  for (Index option = 0; option < winners.size(); ++option) {
    for (const Index item : winners[option]) {
      if (items_.units[item] > 1) offers_.add_unless_chosen(items_, item, option);
    }
  }
}

// Where a whole stretch of options has too high a dual, all items choose the same few of them, and
// each round would mend only those. This offers every such option to the items that suit it best,
// and lowers the duals at once if that takes out fewer units than moving the items would.
void Placer::mend_options(const std::vector<Index>& unhappy) {
  kernels::JobTable table;
  table.gather(items_.table, unhappy);
  std::vector<double> prices(table.stride(), -kInf);
  for (std::size_t i = 0; i < unhappy.size(); ++i) prices[i] = items_.price[unhappy[i]];
  std::vector<kernels::Winners> winners(level_->options.size());
  const std::vector<double> least = price_options(table, prices.data(), winners.data());
  std::vector<Index> overvalued;
  for (Index option = 0; option < least.size(); ++option) {
    if (least[option] < duals_.of_option[option] - tie_) overvalued.push_back(option);
  }
  const double shift = transport_.dual(outside_bin());
  for (const Index option : overvalued) {
    for (const Index i : winners[option]) offers_.add_unless_chosen(items_, unhappy[i], option);
    if (overvalued.size() < unhappy.size())
      transport_.lower_dual(level_->options[option].bin,
                            least[option] + duals_.offset[option] + shift);
  }
}

void Placer::collect_edges(Index item, bool with_choices, std::vector<Edge>& edges) const {
  edges.clear();
  const auto add = [&](Index option, double cost) {
    if (!edges.empty() && edges.back().label == option) return;
    edges.push_back(
        {std::min(cost + duals_.offset[option], cap_), level_->options[option].bin, option});
  };
  const Choices& choices = items_.choices[item];
  for (std::size_t i = 0; with_choices && i < Choices::kCount; ++i) {
    if (choices.slot[i] != Choices::kNoSlot) add(choices.slot[i], choices.cost[i]);
  }
  for (const auto& [option, cost] : offers_.of(item)) add(option, cost);
}

void Placer::start_transport(const RoughPlacement& rough, std::span<const Index> order) {
  const std::size_t jobs = items_.jobs;
  offers_.clear();
  // These edges make sure that all can be placed.
  for (const auto& placements : rough.placements) {
    for (const Placement& placement : placements)
      offers_.add_unless_chosen(items_, placement.kind, placement.option);
  }
  offer_order(order, rough.contends);
  if (static_cast<double>(items_.size()) < tuning::kFewKinds * static_cast<double>(jobs)) {
    for (Index item = 0; item < items_.size(); ++item)
      items_.price[item] =
          std::min(duals_.value(items_.choices[item], 0), items_.charge[item] + rough.charge_shift);
    offer_to_large_kinds();
  }
  offers_.sort(*problem_, *level_, items_);

  std::vector<Index> room = level_->room;
  room.push_back(jobs - level_->count);
  std::vector<double> duals(duals_.of_option.data(), duals_.of_option.data() + level_->bins());
  duals.push_back(-rough.charge_shift);
  const auto may_leave = [&](Index item) { return room.back() > 0 && items_.charge[item] < kInf; };
  std::vector<Index> first_edge(items_.size() + 1);
  for (Index item = 0; item < items_.size(); ++item) {
    first_edge[item + 1] = first_edge[item] + (rough.contends[item] != 0 ? Choices::kCount : 0) +
                           offers_.of(item).size() + (may_leave(item) ? 1 : 0);
  }
  transport_.reset(room, duals, first_edge);
  unseen_.resize(items_.size());
  problem_->runtime.for_pieces(items_.size(), 50, [&](std::size_t first, std::size_t last) {
    std::vector<Edge> edges;
    for (Index item = first; item < last; ++item) {
      collect_edges(item, rough.contends[item] != 0, edges);
      if (may_leave(item)) edges.push_back({items_.charge[item], outside_bin(), kOutsourced});
      transport_.set_item(item, items_.units[item], edges);
      const Choices& choices = items_.choices[item];
      const std::size_t rank = rough.contends[item] != 0 ? Choices::kCount - 1 : 0;
      unseen_[item] = choices.slot[rank] == Choices::kNoSlot ? kInf : duals_.value(choices, rank);
    }
  });
}

// A range of duals keeps the same jobs outsourced. Its ends are what one job more and one job fewer
// in-house would save, so its middle bounds both neighbouring counts well.
void Placer::centre_outside_dual() {
  double low = -kInf;
  double high = kInf;
  std::mutex mutex;
  value_.resize(items_.size());
  problem_->runtime.for_pieces(items_.size(), 20, [&](std::size_t first, std::size_t last) {
    std::pair own(-kInf, kInf);
    for (Index item = first; item < last; ++item) {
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
      if (outsourced > 0) own.first = std::max(own.first, even);
      if (outsourced < items_.units[item]) own.second = std::min(own.second, even);
    }
    const std::lock_guard lock(mutex);
    low = std::max(low, own.first);
    high = std::min(high, own.second);
  });
  if (low >= high) return;
  // Far from the bins' duals, as near a huge charge, it would make the prices huge to no purpose.
  const std::size_t count = level_->ends.back();
  const double usual = transport_.dual(level_->bin_of(count / 2));
  const double reach =
      tuning::kOutsideReach * cap_ / static_cast<double>(problem_->instance.jobs.size());
  double middle = low == -kInf ? high : high == kInf ? low : (low + high) / 2;
  if (middle == kInf) middle = usual;
  transport_.set_dual(outside_bin(),
                      std::clamp(std::clamp(middle, usual - reach, usual + reach), low, high));
}

// Sets the duals and the prices so that outsourcing has the dual 0, finds the items that have
// options which beat those prices, and returns what they would gain. The bins' duals only fall, so
// an item need not look again until its own value has passed what it saw the last time.
double Placer::look_for_better(std::vector<Index>& unhappy) {
  const double shift = transport_.dual(outside_bin());
  for (std::size_t i = 0; i < duals_.offset.size(); ++i)
    duals_.of_option[i] = (transport_.dual(level_->options[i].bin) - shift) - duals_.offset[i];
  tree_.set_duals(duals_.of_option.data(), problem_->looper());
  std::vector<char> is_unhappy(items_.size());
  problem_->runtime.for_pieces(items_.size(), 200, [&](std::size_t first, std::size_t last) {
    for (std::size_t block = first; block < last; block += kernels::kPad) {
      const std::size_t end = std::min(last, block + kernels::kPad);
      const auto own_value = [&](Index item) {
        return std::min(value_[item], items_.charge[item] - shift);
      };
      bool stale = false;
      for (Index item = block; item < end; ++item) {
        items_.price[item] = std::min(value_[item] + shift, items_.charge[item]);
        stale = stale || own_value(item) > unseen_[item];
      }
      if (!stale) continue;
      items_.choose(tree_, -tie_, block, end);
      for (Index item = block; item < end; ++item) {
        const auto& better = items_.choices[item].slot;
        is_unhappy[item] = better.front() != Choices::kNoSlot ? 1 : 0;
        unseen_[item] =
            better.back() != Choices::kNoSlot ? -kInf : std::max(unseen_[item], own_value(item));
      }
    }
  });
  unhappy.clear();
  double gain = 0;
  for (Index item = 0; item < items_.size(); ++item) {
    if (is_unhappy[item] == 0) continue;
    unhappy.push_back(item);
    gain += items_.units[item] * (items_.price[item] - duals_.value(items_.choices[item], 0));
  }
  return gain;
}

/// False if there is no new edge. Then what seems better is rounding or a capped cost.
bool Placer::add_better_edges(const std::vector<Index>& unhappy) {
  std::size_t short_of_choices = 0;  // in units
  for (const Index item : unhappy)
    short_of_choices +=
        items_.choices[item].slot.back() != Choices::kNoSlot ? items_.units[item] : 0;
  if (short_of_choices > Choices::kCount) mend_options(unhappy);
  offers_.sort(*problem_, *level_, items_);
  bool added = false;
  std::vector<Edge> edges;
  std::vector<Index> held_by(level_->options.size(), kOutsourced);
  for (const Index item : unhappy) {
    for (const Edge& edge : transport_.edges(item)) {
      if (edge.label != kOutsourced) held_by[edge.label] = item;
    }
    collect_edges(item, true, edges);
    std::erase_if(edges, [&](const Edge& edge) { return held_by[edge.label] == item; });
    if (edges.empty()) continue;
    transport_.add_edges(item, edges);
    added = true;
  }
  return added;
}

std::vector<Placement> Placer::placed() const {
  constexpr std::size_t kPiece = 2048;
  std::vector<std::vector<Placement>> pieces(items_.size() / kPiece + 1);
  problem_->runtime.for_each(
      pieces.size(), 15.0 * static_cast<double>(items_.size()), [&](std::size_t i) {
        const std::size_t last = std::min(items_.size(), (i + 1) * kPiece);
        pieces[i].reserve(last - i * kPiece);
        for (Index item = i * kPiece; item < last; ++item) {
          for (const Edge& edge : transport_.edges(item)) {
            if (edge.units > 0 && edge.label != kOutsourced)
              pieces[i].push_back({items_.kind[item], edge.label, edge.units});
          }
        }
      });
  for (const auto& piece : std::span(pieces).subspan(1))
    pieces[0].insert(pieces[0].end(), piece.begin(), piece.end());
  return std::move(pieces[0]);
}

/// Gives the items their new prices.
void Placer::place(std::span<const Kinds::Group> list, const Limits& limits,
                   std::span<const double> prices, const Hints& hints) {
  const Problem& problem = *problem_;
  const Level& level = *level_;
  Duals duals;
  duals.start(level, cap_);
  const Thinning thinning(problem, list, hints, level.count, limits.drift);
  for (const std::size_t stride : thinning.strides()) {
    problem.runtime.count(Counter::thinned_levels);
    const Level thinned(level, stride);
    const std::vector<Index> order = thinning.pick(stride);
    items_.make(problem, thinned, grouped(order), prices, hints.position);
    duals_.take(duals, thinned);
    level_ = &thinned;
    settle(limits.slack / static_cast<double>(stride), 0, order);
    level_ = &level;
    duals.follow(level, duals_, thinned);
    // A bin that was left out must not seem better to the picked jobs than their own.
    if (thinned.bins() < level.bins())
      duals.lower_to(level, price_options(items_.table, items_.price.data(), nullptr));
  }
  items_.make(problem, level, list, prices, hints.position);
  duals_ = std::move(duals);
  settle(limits.slack, limits.rough, hints.order);
}

/// Solves the level for the items, from the duals.
void Placer::settle(double slack, double rough_loss, std::span<const Index> order) {
  const Problem& problem = *problem_;
  const Level& level = *level_;
  tie_ = tuning::kTiePerSlack * slack / static_cast<double>(level.count);
  tree_.build(items_.table.shape(), level.slots, level.runs);
  tree_.set_duals(duals_.of_option.data(), problem.looper());
  problem.runtime.for_pieces(items_.size(), 250, [&](std::size_t first, std::size_t last) {
    items_.choose(tree_, kInf, first, last);
  });
  RoughPlacement rough(problem.runtime, level, items_, duals_);
  if (rough_loss > 0 && rough.settle(problem.runtime, level, items_, duals_, cap_, rough_loss)) {
    problem.runtime.count(Counter::rough_placements);
    placed_ = std::move(rough.placements[0]);
    for (Placement& placement : placed_) placement.kind = items_.kind[placement.kind];
    return;
  }
  start_transport(rough, order);
  const kernels::Transport::Rules rules{tie_, problem.runtime.thresholds.segment_items,
                                        problem.poller(), problem.looper()};
  std::vector<Index> unhappy;
  for (bool added = true;;) {
    // Even without a new edge, a lowered dual may have taken units out.
    problem.runtime.count(Counter::transports);
    transport_.solve(rules);
    if (!added) break;
    centre_outside_dual();
    if (look_for_better(unhappy) <= slack) break;
    added = add_better_edges(unhappy);
  }

  for (const Index item : unhappy)
    items_.price[item] = std::min(items_.price[item], duals_.value(items_.choices[item], 0));
  if (level.origin.empty()) placed_ = placed();
}

/// After placing a shortlist: about what the other kinds, at their charges, would gain by staying.
double Placer::gain_of_others() const {
  std::vector<double> prices = problem_->kinds.charge;
  prices.resize(problem_->kinds.table.stride(), -kInf);
  for (Index item = 0; item < items_.size(); ++item) prices[items_.kind[item]] = items_.price[item];
  const Contenders few(problem_->kinds.table, problem_->prepared.dominance, prices,
                       level_->ends.back());
  const std::vector<double> least = price_options(few.table(), few.prices(), nullptr);
  double gain = 0;
  for (std::size_t i = 0; i < least.size(); ++i)
    gain +=
        level_->room[level_->options[i].bin] * std::max(0.0, duals_.of_option[i] - tie_ - least[i]);
  return gain;
}

std::vector<Placement> Placer::solve(const Problem& problem, const Level& level,
                                     const Limits& limits, std::vector<double>& prices,
                                     Hints& hints) {
  problem_ = &problem;
  level_ = &level;
  cap_ = limits.cap;
  std::vector<Kinds::Group> list;
  if (!hints.order.empty()) list = shortlist(problem, level, hints.position);
  if (!list.empty()) place(list, limits, prices, hints);
  if (!list.empty() && gain_of_others() <= limits.slack) {
    problem.runtime.count(Counter::shortlists);
    std::ranges::copy(problem.kinds.charge, prices.begin());
  } else {
    place({}, limits, prices, hints);
  }
  problem.runtime.for_pieces(items_.size(), 10, [&](std::size_t first, std::size_t last) {
    for (Index item = first; item < last; ++item) {
      prices[items_.kind[item]] = items_.price[item];
      const Index bin = level.options[items_.hint[item]].bin;
      hints.position[items_.kind[item]] = level.ends[bin] - level.room[bin] / 2;
    }
  });
  return std::move(placed_);
}

}  // namespace duewin
