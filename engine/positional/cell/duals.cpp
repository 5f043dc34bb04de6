#include "positional/cell/duals.hpp"

#include <algorithm>
#include <cmath>

#include "kernels/tuning.hpp"

namespace duewin {

// A bin starts with the mean of g over its positions as its dual. The offsets are set so that each
// of its other options is then worse by its surcharge.
void Duals::start(const Level& level, double cap) {
  const std::vector<Level::Option>& options = level.options;
  of_option.assign(kernels::padded(options.size()) + kernels::kPad, 0);
  offset.resize(options.size());
  const std::size_t bins = level.bins();
  for (std::size_t i = 0; i < options.size(); ++i) {
    const double least = std::clamp(options[i].least, -cap, cap);
    if (i < bins) of_option[i] = least;
    offset[i] = of_option[options[i].bin] - least + std::min(options[i].surcharge, cap);
  }
  // A giant job is cheapest in one of the last positions, and many prices for it are then exact for
  // this cell. The highest of them are poor for other counts: they make the giant seem the best job
  // for the last position of each, and so pull its bound down. A high price shows as a steep drop
  // in the duals of the last bins. The transportation routine only lowers duals, so if it starts
  // without that drop, it ends at the lowest exact price.
  const double steep = cap / static_cast<double>(level.ends.back());
  double lift = 0;
  for (std::size_t bin = bins - std::min<std::size_t>(bins - 1, tuning::kBinsOfGiants); bin < bins;
       ++bin) {
    const double drop = of_option[bin - 1] - (of_option[bin] + lift);
    if (level.room[bin] == 1 && drop > steep) lift += drop;
    of_option[bin] += lift;
  }
  follow_bins(level);
}

void Duals::follow_bins(const Level& level) {
  for (std::size_t i = level.bins(); i < level.options.size(); ++i)
    of_option[i] = of_option[level.options[i].bin] - offset[i];
}

void Duals::take(const Duals& whole, const Level& thinned) {
  const std::size_t size = thinned.options.size();
  of_option.assign(kernels::padded(size) + kernels::kPad, 0);
  offset.resize(size);
  for (std::size_t i = 0; i < size; ++i) {
    of_option[i] = whole.of_option[thinned.origin[i]];
    offset[i] = whole.offset[thinned.origin[i]];
  }
}

void Duals::follow(const Level& level, const Duals& moved, const Level& thinned) {
  std::vector<double> change(thinned.bins());
  for (std::size_t i = 0; i < change.size(); ++i)
    change[i] = moved.of_option[i] - of_option[thinned.origin[i]];
  const auto middle = [&](std::size_t bin) {
    return static_cast<double>(2 * level.ends[bin] - level.room[bin]);
  };
  for (std::size_t bin = 0, next = 0; bin < level.bins(); ++bin) {
    if (next + 1 < change.size() && thinned.origin[next] < bin) ++next;
    const std::size_t to = thinned.origin[next];
    if (next == 0 || bin >= to) {
      of_option[bin] += change[next];
    } else {
      const double from = middle(thinned.origin[next - 1]);
      of_option[bin] +=
          std::lerp(change[next - 1], change[next], (middle(bin) - from) / (middle(to) - from));
    }
  }
  follow_bins(level);
}

void Duals::lower_to(const Level& level, std::span<const double> least) {
  for (std::size_t i = 0; i < least.size(); ++i) {
    double& dual = of_option[level.options[i].bin];
    dual = std::min(dual, least[i] + offset[i]);
  }
  follow_bins(level);
}

}  // namespace duewin
