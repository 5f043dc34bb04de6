#include "read/totals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "duewin/instance.hpp"
#include "read/id_shapes.hpp"
#include "read/summaries.hpp"

namespace duewin {
namespace {

constexpr double kExactSum = 1e-9;
/// A row that is the sum of so many is so by design.
constexpr std::size_t kBeyondChance = 8;

class TotalsFinder {
 public:
  explicit TotalsFinder(const TableRows& table)
      : table_(table),
        words_(table.ids.size()),
        usual_shape_(usual_shape(table.ids)),
        named_(table.has_names()) {
    std::ranges::transform(table.ids, words_.begin(), read_label);
    judged_ = judge_summaries(table, words_);
  }

  std::vector<std::size_t> run(Remarks& remarks) {
    double column = 0;
    for (const std::size_t row : in_order(true)) column += time(row);
    for (std::size_t row = 0; row < judged_.size(); ++row) {
      // A sum of the whole column counts the subtotals too.
      if (word(row) == Says::wholly)
        raise(row, is_sum(row, column - time(row), kShownRounded) ? kCertain : kDoubtful);
    }
    for (const bool downward : {true, false}) check_runs(in_order(downward));
    for (const bool downward : {true, false}) check_groups(in_order(downward));
    check_grand_total(in_order(true));
    for (std::size_t row = 0; named_ && row < judged_.size(); ++row) {
      if (id(row).empty() && is_labelled_elsewhere(row))
        raise(row, is_sum(row, column - time(row), kShownRounded) ? kCertain : kLikely);
    }

    for (const bool statistic : {false, true}) {
      const std::string_view kind = statistic ? "statistics" : "totals";
      const std::string_view or_else = statistic ? "" : " or a group's header";
      if (const std::string rows = named_rows({kLikely, statistic}); !rows.empty())
        throw InputError(
            fmt::format("{} seems to start a row of {}{}; delete such rows, or if it is a job, "
                        "name it like the others",
                        rows, kind, or_else));
      if (const std::string rows = named_rows({kCertain, statistic}); !rows.empty())
        remarks.warnings.push_back(fmt::format("{} is a row of {}, and is left out", rows, kind));
      if (const std::string rows = named_rows({kDoubtful, statistic}); !rows.empty())
        remarks.warnings.push_back(
            fmt::format("{} is read as a job, but may be a row of {}{}; if so, delete it", rows,
                        kind, or_else));
    }
    return in_order(true);
  }

 private:
  using Rows = std::span<const std::size_t>;

  void raise(std::size_t row, RowVerdict verdict) {
    if (verdict > judged_[row].verdict) judged_[row] = {verdict};
  }
  std::string_view id(std::size_t row) const { return table_.ids.empty() ? "" : table_.ids[row]; }
  Says word(std::size_t row) const { return words_.empty() ? Says::no : words_[row].total; }
  double time(std::size_t row) const { return table_.time(row); }
  bool is_sum(std::size_t row, double sum, double share) const {
    return time(row) > 0 && std::abs(time(row) - sum) <= share * time(row);
  }

  /// The rows that may yet be jobs.
  std::vector<std::size_t> in_order(bool downward) const {
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < judged_.size(); ++row) {
      if (judged_[row].verdict < kLikely) rows.push_back(row);
    }
    if (!downward) std::ranges::reverse(rows);
    return rows;
  }

  std::string named_rows(RowJudgement judgement) const {
    const auto first = std::ranges::find(judged_, judgement);
    if (first == judged_.end()) return "";
    return table_.name(first - judged_.begin()) +
           like_later_rows(std::count(first + 1, judged_.end(), judgement));
  }

  Naming naming(std::size_t row, Rows members) const {
    const std::string shape = shape_of(id(members.back()));
    if (!is_code(shape)) return Naming::unknown;
    if (shape_of(id(row)) == shape) return Naming::alike;
    return shape == usual_shape_ ? Naming::odd : Naming::unknown;
  }

  bool is_labelled_elsewhere(std::size_t row) const {
    return table_.labels && std::ranges::any_of(table_.labels(row), [](const std::string& label) {
             return read_label(label).total != Says::no;
           });
  }

  RowVerdict judge(std::size_t row, Rows members, double sum) const {
    if (members.empty() || !is_sum(row, sum, kShownRounded)) return kJob;
    const bool several = members.size() > 1;
    if (word(row) == Says::wholly) return kCertain;
    if (word(row) == Says::partly && naming(row, members) != Naming::alike)
      return several ? kLikely : kDoubtful;
    const bool exact = is_sum(row, sum, kExactSum);
    if (id(row).empty() && (named_ || (exact && several)) && is_labelled_elsewhere(row))
      return named_ ? kCertain : kLikely;
    if (!exact || !named_) return kJob;
    if (id(row).empty()) return several && !id(members.back()).empty() ? kLikely : kJob;
    if (id(row).ends_with(')') && id(row).ends_with(fmt::format("({})", members.size())) &&
        !id(members.back()).ends_with(')'))
      return several ? kLikely : kDoubtful;
    return several && naming(row, members) == Naming::odd ? kDoubtful : kJob;
  }

  /// Each row against the run of jobs before it whose sum is nearest.
  void check_runs(Rows rows) {
    std::vector<std::size_t> jobs;
    std::vector<double> sums{0};
    for (const std::size_t row : rows) {
      const double start = sums.back() - time(row);
      // Nearly all runs are short.
      auto first = sums.end() - 1;
      for (std::ptrdiff_t step = 1; first != sums.begin() && *first > start; step *= 2)
        first -= std::min(step, first - sums.begin());
      first = std::lower_bound(first, sums.end() - 1, start);
      if (first != sums.begin() && start - first[-1] < *first - start) --first;
      raise(row, judge(row, Rows(jobs).subspan(first - sums.begin()), sums.back() - *first));
      if (judged_[row].verdict >= kLikely) continue;
      jobs.push_back(row);
      sums.push_back(sums.back() + time(row));
    }
  }

  /// Whether all rows fall into runs that each end in their sum, with perhaps a grand total at an
  /// end.
  void check_groups(Rows rows) {
    if (rows.size() < 5) return;
    const double all = std::transform_reduce(rows.begin(), rows.end(), 0.0, std::plus<>(),
                                             [&](std::size_t row) { return time(row); });
    std::vector<std::size_t> sums;
    if (is_sum(rows.back(), all / 3, kExactSum)) {
      sums.push_back(rows.back());
      rows = rows.first(rows.size() - 1);
    } else if (is_sum(rows.front(), all / 3, kExactSum) &&
               !group_sums(rows.subspan(1), sums).empty()) {
      sums = {rows.front()};
      rows = rows.subspan(1);
    }
    const std::vector<Naming> namings = group_sums(rows, sums);
    const auto are_all = [&](Naming naming) {
      return std::ranges::count(namings, naming) == std::ssize(namings);
    };
    if (namings.size() < 2 || 2 * namings.size() == rows.size() || are_all(Naming::alike)) return;
    for (const std::size_t row : sums) raise(row, are_all(Naming::odd) ? kLikely : kDoubtful);
  }

  /// Adds each run's last row to `sums`, and returns how they are named. Empty if rows are left
  /// over.
  std::vector<Naming> group_sums(Rows rows, std::vector<std::size_t>& sums) const {
    std::vector<Naming> namings;
    const std::size_t known = sums.size();
    std::size_t first = 0;
    double sum = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Rows members = rows.subspan(first, i - first);
      if (!is_sum(rows[i], sum, kExactSum) ||
          (members.size() == 1 && naming(rows[i], members) != Naming::odd)) {
        sum += time(rows[i]);
        continue;
      }
      sums.push_back(rows[i]);
      namings.push_back(naming(rows[i], members));
      first = i + 1;
      sum = 0;
    }
    if (first == rows.size()) return namings;
    sums.resize(known);
    return {};
  }

  void check_grand_total(std::vector<std::size_t> rows) {
    if (rows.size() < 3) return;
    const auto longest =
        std::ranges::max_element(rows, {}, [&](std::size_t row) { return time(row); });
    const std::size_t row = *longest;
    rows.erase(longest);
    const double sum = std::transform_reduce(rows.begin(), rows.end(), 0.0, std::plus<>(),
                                             [&](std::size_t each) { return time(each); });
    raise(row, judge(row, rows, sum));
    if (!is_sum(row, sum, kShownRounded / 10)) return;
    const Naming own = naming(row, rows);
    if (own == Naming::odd && rows.size() >= kBeyondChance) raise(row, kLikely);
    if (rows.size() >= (own == Naming::alike ? 4 : named_ ? 2 : 3)) raise(row, kDoubtful);
  }

  const TableRows& table_;
  std::vector<RowJudgement> judged_;
  std::vector<RowLabel> words_;  ///< by row, of its id
  std::string usual_shape_;
  bool named_;
};

/// Whether the ids are one series, such as J1, J2, ..., and nothing else hints at a total. The
/// finder would then pass every row.
bool is_plain_series(const TableRows& table) {
  if (table.formulas || table.ids.empty() || read_label(table.ids[0]).says_anything()) return false;
  const auto stem_of = [](std::string_view id) {
    while (!id.empty() && id.back() >= '0' && id.back() <= '9') id.remove_suffix(1);
    return id;
  };
  const std::string_view stem = stem_of(table.ids[0]);
  double sum = 0;
  double longest = 0;
  for (std::size_t row = 0; row < table.ids.size(); ++row) {
    if (table.ids[row].size() == stem.size() || stem_of(table.ids[row]) != stem) return false;
    sum += table.time(row);
    longest = std::max(longest, table.time(row));
  }
  return sum - longest > (1 + kShownRounded) * longest;
}

}  // namespace

std::string like_later_rows(std::size_t more) {
  return more == 0 ? "" : fmt::format(" (like {} later row{})", more, more > 1 ? "s" : "");
}

std::vector<std::size_t> rows_of_jobs(const TableRows& table, Remarks& remarks) {
  if (!is_plain_series(table)) return TotalsFinder(table).run(remarks);
  std::vector<std::size_t> rows(table.ids.size());
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

}  // namespace duewin
