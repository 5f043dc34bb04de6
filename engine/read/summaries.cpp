#include "read/summaries.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "read/id_shapes.hpp"
#include "read/sheet_number.hpp"

namespace duewin {
namespace {

/// Where rows have no ids, labels are looked for in so many of the last.
constexpr std::size_t kLastRows = 12;
/// And they are no labels if one of so many rows before has the same.
constexpr std::size_t kComparedRows = 100;

/// Of some jobs' times.
class TimeFigures {
 public:
  explicit TimeFigures(std::span<const double> times) : count_(times.size()) {
    if (times.empty()) return;
    std::vector<double> sorted(times.begin(), times.end());
    std::ranges::sort(sorted);
    const auto count = static_cast<double>(count_);
    const double sum = std::accumulate(sorted.begin(), sorted.end(), 0.0);
    double squares = 0;
    for (const double time : sorted) squares += (time - sum / count) * (time - sum / count);
    const double sample = squares / std::max(1.0, count - 1);
    values_ = {{Statistic::none, sum},
               {Statistic::mean, sum / count},
               {Statistic::median, (sorted[count_ / 2] + sorted[(count_ - 1) / 2]) / 2},
               {Statistic::least, sorted.front()},
               {Statistic::most, sorted.back()},
               {Statistic::count, count},
               {Statistic::spread, sorted.back() - sorted.front()},
               {Statistic::spread, sample},
               {Statistic::spread, std::sqrt(sample)},
               {Statistic::spread, squares / count},
               {Statistic::spread, std::sqrt(squares / count)}};
    const auto uses = [&](double time) {
      return std::ranges::upper_bound(sorted, time) - std::ranges::lower_bound(sorted, time);
    };
    values_.emplace_back(Statistic::mode, std::ranges::max(sorted, {}, uses));
  }

  std::size_t count() const { return count_; }

  /// Statistic::none stands for the sum. A `rounded` one may be shown with one decimal or none.
  bool has(Statistic statistic, double time, bool rounded = false) const {
    return std::ranges::any_of(values_, [&](const auto& entry) {
      const double value = entry.second;
      return entry.first == statistic &&
             (std::abs(time - value) <= kShownRounded * value ||
              (rounded && (time == std::round(value) || time == std::round(10 * value) / 10)));
    });
  }

 private:
  std::size_t count_;
  std::vector<std::pair<Statistic, double>> values_;
};

class SummaryFinder {
 public:
  SummaryFinder(const TableRows& table, std::span<const RowLabel> labels)
      : table_(table), labels_(labels), judged_(table.times.size()) {}

  std::vector<RowJudgement> run() {
    find_suspects();
    for (const Suspect& suspect : suspects_) {
      const RowJudgement by_formula = judge_formulas(suspect);
      const RowVerdict by_word = judge_word(suspect);
      judged_[suspect.row] =
          by_word > by_formula.verdict ? RowJudgement{by_word, true} : by_formula;
    }
    check_last_row();
    return std::move(judged_);
  }

 private:
  struct Suspect {
    std::size_t row;
    RowLabel label;
    RowFormulas formulas;
    Naming naming = Naming::unknown;
    bool at_end = false;     ///< no plain row follows
    bool in_block = false;   ///< of marked rows that are plainly no jobs, as Min and Max together
    std::size_t before = 0;  ///< plain rows above it
  };

  std::string_view id(std::size_t row) const { return table_.ids.empty() ? "" : table_.ids[row]; }
  double time(std::size_t row) const { return table_.time(row); }

  /// In the row's other cells. Where no row has an id, the first text stands for one.
  RowLabel label_elsewhere(std::size_t row) const {
    RowLabel found;
    if (!table_.labels) return found;
    for (const std::string& cell : table_.labels(row)) {
      if (cell.empty() || read_sheet_number(cell).is_number()) continue;
      const RowLabel own = read_label(cell);
      if (std::max(own.total, own.statistic) > std::max(found.total, found.statistic)) found = own;
      if (!named_) break;
    }
    return found;
  }

  /// The labels of the last rows, unless they are values of a column, as "average" may be.
  std::map<std::size_t, RowLabel> last_labels() const {
    std::map<std::size_t, RowLabel> last;
    std::size_t first = judged_.size();
    for (; first > 0 && last.size() < kLastRows && id(first - 1).empty(); --first) {
      const RowLabel label = label_elsewhere(first - 1);
      if (!label.says_anything()) break;
      last[first - 1] = label;
    }
    for (std::size_t row = first - std::min(first, kComparedRows); row < first && !last.empty();
         ++row) {
      const Statistic used = label_elsewhere(row).which;
      if (used != Statistic::none)
        std::erase_if(last, [&](const auto& entry) { return entry.second.which == used; });
    }
    return last;
  }

  static bool is_marked(const Suspect& suspect) {
    return suspect.label.says_anything() || suspect.formulas.figures != Summary::none;
  }

  void find_suspects() {
    named_ = table_.has_names();
    const auto last =
        named_ || !table_.labels_are_at_hand ? std::map<std::size_t, RowLabel>() : last_labels();
    std::vector<std::string_view> ids;
    for (std::size_t row = 0; row < judged_.size(); ++row) {
      Suspect own{row, labels_.empty() ? RowLabel() : labels_[row]};
      if (table_.formulas) own.formulas = table_.formulas(row);
      if (id(row).empty() && named_) own.label = label_elsewhere(row);
      if (const auto found = last.find(row); found != last.end()) own.label = found->second;
      if (own.label.says_anything() || own.formulas.anywhere != Summary::none)
        suspects_.push_back(own);
      const bool is_label = own.label.total != Says::no || own.label.statistic == Says::wholly;
      if (!is_label && own.formulas.time == Summary::none && !id(row).empty() &&
          ids.size() < kComparedRows)
        ids.push_back(id(row));
    }
    usual_ = usual_shape(ids);
    std::size_t end = judged_.size();
    for (std::size_t i = suspects_.size(); i-- > 0;) {
      Suspect& own = suspects_[i];
      own.naming = naming(own.row);
      own.at_end = own.row + 1 == end;
      if (own.at_end && (is_marked(own) || time(own.row) == 0)) end = own.row;
    }
    find_blocks();
    if (!suspects_.empty()) split_into_runs();
  }

  void find_blocks() {
    for (auto first = suspects_.begin(); first != suspects_.end();) {
      auto end = first + 1;
      while (end != suspects_.end() && end->row == end[-1].row + 1 && is_marked(*end) &&
             is_marked(end[-1]))
        ++end;
      const auto is_plain = [](const Suspect& own) {
        return own.formulas.time != Summary::none || own.label.total == Says::wholly ||
               (own.label.statistic == Says::wholly && !own.label.is_also_name);
      };
      const auto has = [&](Statistic which) {
        return std::any_of(first, end, [&](const Suspect& own) {
          return own.label.statistic == Says::wholly && own.label.which == which;
        });
      };
      const bool sure =
          std::any_of(first, end, is_plain) || (has(Statistic::least) && has(Statistic::most));
      for (; first != end; ++first) first->in_block = sure;
    }
  }

  Naming naming(std::size_t row) const {
    if (id(row).empty()) return named_ ? Naming::odd : Naming::unknown;
    if (usual_.empty()) return Naming::unknown;
    return shape_of(id(row)) == usual_ ? Naming::alike : Naming::odd;
  }

  /// Whether it should not count among the times that a figure is about.
  static bool stands_apart(const Suspect& own) {
    if (own.formulas.time == Summary::sum) return true;
    if (own.naming == Naming::alike || !is_marked(own)) return false;
    if (own.label.total != Says::no || own.formulas.figures != Summary::none) return true;
    // "Max" among other names is a name.
    return !own.label.is_also_name || (own.label.statistic == Says::wholly &&
                                       (own.naming == Naming::odd || own.at_end || own.in_block));
  }

  void split_into_runs() {
    auto next = suspects_.begin();
    for (std::size_t row = 0; row < judged_.size(); ++row) {
      const bool suspect = next != suspects_.end() && next->row == row;
      if (suspect) next->before = plain_.size();
      if (suspect && stands_apart(*next++)) {
        if (breaks_.back() != plain_.size()) breaks_.push_back(plain_.size());
      } else if (time(row) > 0) {
        plain_.push_back(time(row));
      }
    }
    if (breaks_.back() != plain_.size()) breaks_.push_back(plain_.size());
  }

  const TimeFigures& figures(std::size_t first, std::size_t end) {
    return figures_.try_emplace({first, end}, std::span(plain_).subspan(first, end - first))
        .first->second;
  }

  /// The most jobs whose figure the row's time is: all, or the run above or below it.
  std::size_t jobs_behind(const Suspect& own, Statistic statistic, bool rounded = false) {
    std::vector<const TimeFigures*> runs{&figures(0, plain_.size())};
    const auto at = std::ranges::lower_bound(breaks_, own.before);
    if (at != breaks_.begin()) runs.push_back(&figures(at[-1], *at));
    if (at + 1 != breaks_.end()) runs.push_back(&figures(*at, at[1]));
    std::size_t most = 0;
    for (const TimeFigures* run : runs) {
      if (run->has(statistic, time(own.row), rounded)) most = std::max(most, run->count());
    }
    return most;
  }

  RowJudgement judge_formulas(const Suspect& own) {
    const RowFormulas& formulas = own.formulas;
    if (formulas.time == Summary::sum) return {kCertain};
    if (formulas.anywhere == Summary::none) return {};
    const bool labelled = own.label.says_anything() && own.naming != Naming::alike;
    if (formulas.time == Summary::statistic) {
      // A new job's time may be estimated by the average of the others.
      if (plain_.empty()) return {};
      const bool apart = own.naming == Naming::odd || (own.naming == Naming::unknown && own.at_end);
      return {labelled || (apart && !formulas.has_entries) ? kCertain : kDoubtful, true};
    }
    if (own.naming == Naming::alike) return {};
    const bool is_statistic = formulas.anywhere == Summary::statistic;
    if (time(own.row) == 0) {
      const bool apart = labelled || formulas.figures == Summary::sum || !formulas.has_entries;
      return {apart ? kCertain : kJob, is_statistic};
    }
    if (is_statistic) return {};
    if (own.label.total == Says::wholly) return {kCertain};
    if (formulas.figures == Summary::sum) {
      const bool apart =
          own.naming == Naming::odd || labelled || jobs_behind(own, Statistic::none) > 0;
      return {apart ? kCertain : kDoubtful};
    }
    // A sum in a column that duewin does not use says little about the job beside it.
    if (labelled) return {jobs_behind(own, Statistic::none) > 0 ? kCertain : kJob};
    const bool sums_all = own.at_end && plain_.size() > (own.naming == Naming::odd ? 2 : 3) &&
                          figures(0, plain_.size() - 1).has(Statistic::none, time(own.row));
    return {sums_all ? kCertain : kJob};
  }

  /// Whether the next row is a total that counts this one with the jobs.
  bool is_in_total(const Suspect& own) {
    const std::size_t next = own.row + 1;
    return next < labels_.size() && labels_[next].total == Says::wholly && time(own.row) > 0 &&
           !figures(0, plain_.size()).has(Statistic::none, time(next)) &&
           figures(0, plain_.size()).has(Statistic::none, time(next) - time(own.row));
  }

  RowVerdict judge_word(const Suspect& own) {
    const RowLabel& label = own.label;
    if (own.naming == Naming::alike || plain_.empty()) return kJob;
    const bool odd = own.naming == Naming::odd;
    if (label.statistic == Says::no) {
      // As in "Total jobs".
      const bool counts = label.total == Says::wholly && own.at_end && plain_.size() > 1 &&
                          time(own.row) == static_cast<double>(plain_.size()) &&
                          jobs_behind(own, Statistic::none) == 0;
      return counts ? kCertain : kJob;
    }
    const bool wholly = label.statistic == Says::wholly;
    if (!stands_apart(own)) return odd ? kDoubtful : kJob;
    if (label.is_also_name && is_in_total(own)) return kJob;
    if (wholly && time(own.row) == 0 && (odd || own.in_block || !label.is_also_name))
      return kCertain;
    const std::size_t jobs = jobs_behind(own, label.which, odd || (wholly && !label.is_also_name));
    if (jobs == 0) return odd || (wholly && !label.is_also_name) ? kDoubtful : kJob;
    if (wholly || odd) return kCertain;
    return jobs > 1 ? kLikely : kDoubtful;
  }

  /// An average may go by any name, or by none.
  void check_last_row() {
    constexpr std::size_t kFewest = 3;
    std::size_t end = judged_.size();
    while (end > 0 && judged_[end - 1].verdict == kCertain) --end;
    if (end <= kFewest || judged_[end - 1].verdict != kJob || naming(end - 1) != Naming::odd)
      return;
    const std::span<const double> times = table_.times.first(end - 1);
    const double mean =
        std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(times.size());
    if (std::abs(time(end - 1) - mean) <= kShownRounded / 5 * mean &&
        std::ranges::count(times, times[0]) < std::ssize(times))
      judged_[end - 1] = {kDoubtful, true};
  }

  const TableRows& table_;
  std::span<const RowLabel> labels_;
  std::vector<RowJudgement> judged_;
  bool named_ = false;
  std::string usual_;  ///< the shape of the ids
  std::vector<Suspect> suspects_;
  std::vector<double> plain_;           ///< the times of the rows that do not stand apart
  std::vector<std::size_t> breaks_{0};  ///< where their runs begin and end
  std::map<std::pair<std::size_t, std::size_t>, TimeFigures> figures_;
};

}  // namespace

std::vector<RowJudgement> judge_summaries(const TableRows& table,
                                          std::span<const RowLabel> labels) {
  return SummaryFinder(table, labels).run();
}

}  // namespace duewin
