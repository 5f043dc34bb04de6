#include "positional/cell/duals.hpp"

#include <algorithm>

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
  for (std::size_t i = bins; i < options.size(); ++i)
    of_option[i] = of_option[options[i].bin] - offset[i];
}

}  // namespace duewin
