#include "read/totals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <numeric>

#include "duewin/instance.hpp"
#include "read/total_words.hpp"

namespace duewin {
namespace {

/// A sum that is labelled as one may be off by this share, since its terms are shown rounded.
constexpr double kShownRounded = 0.01;
constexpr double kExactSum = 1e-9;
/// A row that is the sum of so many is so by design.
constexpr std::size_t kBeyondChance = 8;

/// "a-0" for "SO-17", and "A" for "B".
std::string shape_of(std::string_view id) {
  std::string shape;
  for (const unsigned char c : id) {
    const char own = c >= '0' && c <= '9'                                  ? '0'
                     : c >= 0x80 || ((c | ' ') >= 'a' && (c | ' ') <= 'z') ? 'a'
                                                                           : static_cast<char>(c);
    if (shape.empty() || shape.back() != own) shape += own;
  }
  return id.size() == 1 && shape == "a" ? "A" : shape;
}

bool is_code(const std::string& shape) {
  return shape == "A" || shape.find('0') != shape.npos;
}

class TotalsFinder {
 public:
  explicit TotalsFinder(const TableRows& table)
      : table_(table), verdicts_(table.times.size(), kJob), words_(table.ids.size()) {
    std::ranges::transform(table.ids, words_.begin(), says_total);
    named_ =
        2 * static_cast<std::size_t>(std::ranges::count(table.ids, "")) < table.ids.size() + 2 &&
        !table.ids.empty();
    const auto sample = table.ids.first(std::min<std::size_t>(table.ids.size(), 1000));
    std::map<std::string, std::size_t> shapes;
    for (const std::string_view each : sample) {
      const std::string shape = shape_of(each);
      if (is_code(shape) && 2 * ++shapes[shape] >= sample.size()) usual_shape_ = shape;
    }
  }

  std::vector<std::size_t> run(Remarks& remarks) {
    double column = 0;
    for (std::size_t row = 0; row < verdicts_.size(); ++row) column += time(row);
    for (std::size_t row = 0; row < verdicts_.size(); ++row) {
      if (table_.has_sum_formula && table_.has_sum_formula(row)) verdicts_[row] = kCertain;
      // A sum of the whole column counts the subtotals too.
      if (word(row) == SaysTotal::wholly)
        raise(row, is_sum(row, column - time(row), kShownRounded) ? kCertain : kDoubtful);
    }
    for (const bool downward : {true, false}) check_runs(in_order(downward));
    for (const bool downward : {true, false}) check_groups(in_order(downward));
    check_grand_total(in_order(true));
    for (std::size_t row = 0; named_ && row < verdicts_.size(); ++row) {
      if (id(row).empty() && is_labelled_elsewhere(row))
        raise(row, is_sum(row, column - time(row), kShownRounded) ? kCertain : kLikely);
    }

    if (const std::string rows = named_rows(kLikely); !rows.empty())
      throw InputError(rows +
                       " seems to start a row of totals or a group's header; delete such rows, or "
                       "if it is a job, name it like the others");
    if (const std::string rows = named_rows(kCertain); !rows.empty())
      remarks.warnings.push_back(rows + " is a row of totals, and is left out");
    if (const std::string rows = named_rows(kDoubtful); !rows.empty())
      remarks.warnings.push_back(
          rows +
          " is read as a job, but may be a row of totals or a group's header; if so, delete it");
    return in_order(true);
  }

 private:
  enum Verdict : std::uint8_t { kJob, kDoubtful, kLikely, kCertain };
  using Rows = std::span<const std::size_t>;

  void raise(std::size_t row, Verdict verdict) {
    verdicts_[row] = std::max(verdicts_[row], verdict);
  }
  std::string_view id(std::size_t row) const { return table_.ids.empty() ? "" : table_.ids[row]; }
  SaysTotal word(std::size_t row) const { return words_.empty() ? SaysTotal::no : words_[row]; }
  double time(std::size_t row) const {
    return table_.times[row] > 0 && std::isfinite(table_.times[row]) ? table_.times[row] : 0;
  }
  bool is_sum(std::size_t row, double sum, double share) const {
    return time(row) > 0 && std::abs(time(row) - sum) <= share * time(row);
  }

  /// The rows that may yet be jobs.
  std::vector<std::size_t> in_order(bool downward) const {
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < verdicts_.size(); ++row) {
      if (verdicts_[row] < kLikely) rows.push_back(row);
    }
    if (!downward) std::ranges::reverse(rows);
    return rows;
  }

  std::string named_rows(Verdict verdict) const {
    const auto first = std::ranges::find(verdicts_, verdict);
    if (first == verdicts_.end()) return "";
    const std::string name = table_.name(first - verdicts_.begin());
    const auto more = std::count(first + 1, verdicts_.end(), verdict);
    return more == 0 ? name
                     : fmt::format("{} (like {} later row{})", name, more, more > 1 ? "s" : "");
  }

  enum class Naming : std::uint8_t { alike, unknown, odd };
  /// Only ids that are codes, such as "B" or "SO-17", show whether a row belongs with others.
  Naming naming(std::size_t row, Rows members) const {
    const std::string shape = shape_of(id(members.back()));
    if (!is_code(shape)) return Naming::unknown;
    if (shape_of(id(row)) == shape) return Naming::alike;
    return shape == usual_shape_ ? Naming::odd : Naming::unknown;
  }

  bool is_labelled_elsewhere(std::size_t row) const {
    return table_.labels && std::ranges::any_of(table_.labels(row), [](const std::string& label) {
             return says_total(label) != SaysTotal::no;
           });
  }

  Verdict judge(std::size_t row, Rows members, double sum) const {
    if (members.empty() || !is_sum(row, sum, kShownRounded)) return kJob;
    const bool several = members.size() > 1;
    if (word(row) == SaysTotal::wholly) return kCertain;
    if (word(row) == SaysTotal::partly && naming(row, members) != Naming::alike)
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
      if (verdicts_[row] >= kLikely) continue;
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
  std::vector<Verdict> verdicts_;
  std::vector<SaysTotal> words_;  ///< by row, of its id
  std::string usual_shape_;       ///< of a code that half the ids or more are like
  bool named_;                    ///< about half the rows or more have ids
};

}  // namespace

std::vector<std::size_t> rows_of_jobs(const TableRows& table, Remarks& remarks) {
  return TotalsFinder(table).run(remarks);
}

}  // namespace duewin
