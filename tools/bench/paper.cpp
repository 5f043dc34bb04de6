#include "bench/paper.hpp"

#include <array>

#include "generate/generate.hpp"

namespace duewin::bench {
namespace {

struct PrintedRow {
  std::size_t jobs;
  Spread p1, p3;  ///< here in milliseconds, as printed
};

constexpr std::array<PrintedRow, 25> kTable8{{
    {30, {142.85, 235.43, 409.39}, {157.18, 255.57, 445.18}},
    {35, {269.01, 426.10, 910.82}, {294.11, 458.24, 974.10}},
    {40, {521.64, 895.93, 1449.04}, {527.10, 986.09, 1597.00}},
    {45, {1128.91, 1654.00, 2948.35}, {1219.00, 1775.63, 3166.93}},
    {50, {1269.78, 2687.22, 3837.23}, {1396.20, 2913.98, 4138.61}},
    {55, {2488.75, 4429.17, 6321.08}, {2655.95, 4740.20, 7015.84}},
    {60, {4049.52, 7007.70, 11169.58}, {4263.45, 7591.72, 11818.76}},
    {65, {6910.82, 11037.27, 15692.68}, {7489.74, 11733.91, 16679.26}},
    {70, {7044.36, 13262.64, 24045.75}, {8041.63, 14145.77, 24259.30}},
    {75, {12064.63, 18053.98, 26240.19}, {12696.11, 19176.10, 28541.88}},
    {80, {17233.22, 25217.32, 33648.05}, {18111.85, 26875.97, 36438.14}},
    {85, {22911.99, 36814.51, 48270.63}, {24128.63, 39104.94, 52053.80}},
    {90, {35334.52, 47669.83, 68108.47}, {36176.71, 50825.94, 73510.58}},
    {95, {40514.55, 65156.01, 92957.04}, {44534.29, 69221.00, 95678.19}},
    {100, {50647.46, 80251.27, 116104.41}, {53037.41, 85215.23, 122046.86}},
    {105, {69987.21, 100446.61, 141959.81}, {75166.38, 107420.80, 150051.81}},
    {110, {84879.59, 124397.83, 181174.65}, {91031.78, 132078.97, 192292.14}},
    {115, {112121.22, 181991.24, 267473.79}, {118355.51, 192687.26, 282627.60}},
    {120, {137110.84, 178208.74, 217306.21}, {143764.50, 188815.01, 243220.70}},
    {125, {187556.82, 250157.16, 330993.79}, {197813.28, 263503.63, 353033.11}},
    {130, {229027.22, 300983.57, 479574.26}, {243667.19, 319436.17, 513703.90}},
    {135, {306409.13, 380366.81, 503867.34}, {324645.02, 402716.59, 534332.42}},
    {140, {301224.31, 461883.33, 612613.20}, {318772.65, 487794.09, 648533.54}},
    {145, {351303.26, 537853.02, 715481.80}, {368110.65, 573954.21, 769660.68}},
    {150, {425236.54, 661529.77, 930615.10}, {446659.95, 706957.81, 1087899.14}},
}};

}  // namespace

void repeat_paper(std::uint64_t first_seed, const Protocol& protocol, Study& study) {
  study.notes.emplace_back(
      "The printed times are from Table 8 of Bai, Wei, He and Wang (2024). They come from another "
      "machine and language (Python on a Core i5-12400) and from other draws of the same "
      "distributions, so they are no basis for a ratio.");
  std::string skipped;  // what is too slow at one size is not tried again
  for (const PrintedRow& row : kTable8) {
    for (const Processing processing : {Processing::linear, Processing::convex}) {
      std::vector<Instance> instances(protocol.rounds);
      for (std::size_t i = 0; i < instances.size(); ++i)
        instances[i] =
            generate(row.jobs, first_seed + i, WindowKind::common, processing, Family::published);
      const bool is_p1 = processing == Processing::linear;
      const auto [least, mean, greatest] = is_p1 ? row.p1 : row.p3;
      measure({.name = is_p1 ? "P1" : "P3",
               .skipped = skipped,
               .printed = Spread{least / 1000, mean / 1000, greatest / 1000}},
              instances, protocol, study);
      if (study.interrupted) return;
      skipped = study.cases.back().skipped;
    }
  }
}

}  // namespace duewin::bench
