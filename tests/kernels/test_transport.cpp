// The transportation routine against the dense assignment routine, with every unit on its own.
#include <doctest/doctest.h>

#include "kernels/assignment/dense_assignment.hpp"
#include "kernels/assignment/transport.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;
using kernels::Transport;

namespace {

/// `total` units in parts of up to `most`.
std::vector<Transport::Index> parts_of(std::size_t total, double most, Random& random) {
  std::vector<Transport::Index> parts;
  for (; total > 0; total -= parts.back())
    parts.push_back(std::min(total, 1 + random.below(static_cast<std::size_t>(most))));
  return parts;
}

std::vector<std::size_t> owners(const std::vector<Transport::Index>& parts) {
  std::vector<std::size_t> owner;
  for (std::size_t i = 0; i < parts.size(); ++i) owner.insert(owner.end(), parts[i], i);
  return owner;
}

}  // namespace

TEST_CASE("transport finds the optimum, from any duals and with edges added later") {
  Transport transport;
  for (std::uint64_t seed = 0; seed < 600; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    const std::size_t total = 1 + random.below(120);
    const auto units = parts_of(total, random.one_of({1, 4, 60}), random);
    const auto room = parts_of(total, random.one_of({1, 4, 60}), random);
    const auto item_of = owners(units);
    const auto bin_of = owners(room);
    std::vector cost(units.size(), std::vector<double>(room.size()));
    for (auto& row : cost) {
      for (double& entry : row)
        entry = seed % 2 == 0 ? random.real(0, 9) : std::floor(random.real(0, 4));
    }
    std::vector<double> duals(room.size());
    for (double& dual : duals) dual = seed % 3 == 0 ? 0 : random.real(-5, 5);

    // At first an item has the edges that filling the bins in order needs, and a few more.
    std::vector early(units.size(), std::vector<char>(room.size()));
    for (std::size_t unit = 0; unit < total; ++unit) early[item_of[unit]][bin_of[unit]] = 1;
    const double density = random.one_of({0.02, 0.3});
    std::vector<std::vector<Transport::Edge>> later(units.size());
    std::vector<Transport::Index> first_edge;
    for (std::size_t item = 0; item <= units.size(); ++item)
      first_edge.push_back(item * room.size());
    transport.reset(room, duals, first_edge);
    for (std::size_t item = 0; item < units.size(); ++item) {
      std::vector<Transport::Edge> edges;
      for (Transport::Index bin = 0; bin < room.size(); ++bin)
        (early[item][bin] != 0 || random.chance(density) ? edges : later[item])
            .push_back({cost[item][bin], bin});
      transport.set_item(item, units[item], edges);
    }
    // Most problems are cut into segments, which run in reverse.
    Transport::Rules rules{.segment_items = 1};
    if (seed % 8 < 6) {
      rules.for_each = [](std::size_t count, double /*time*/, const auto& task) {
        while (count-- > 0) task(count);
      };
    }
    transport.solve(rules);
    for (std::size_t item = 0; item < units.size(); ++item) transport.add_edges(item, later[item]);
    transport.solve(rules);

    double sum = 0;
    double regret = 0;
    std::vector<Transport::Index> sent(units.size()), received(room.size());
    for (std::size_t item = 0; item < units.size(); ++item) {
      double least = kernels::kInf;
      for (const auto& edge : transport.edges(item)) least = std::min(least, transport.value(edge));
      for (const auto& edge : transport.edges(item)) {
        sum += edge.units * edge.cost;
        regret += edge.units * (transport.value(edge) - least);
        sent[item] += edge.units;
        received[edge.bin] += edge.units;
      }
    }
    CHECK(sent == units);
    CHECK(received == room);
    CHECK(regret < 1e-10);

    std::vector<double> row(kernels::padded(total));
    const auto entries = [&](std::size_t unit) {
      for (std::size_t i = 0; i < total; ++i) row[i] = cost[item_of[unit]][bin_of[i]];
      return row.data();
    };
    kernels::Assignment reference;
    kernels::DenseAssignment().solve({total, total, entries}, reference);
    CHECK(std::abs(sum - reference.cost) < 1e-10);
  }
}
