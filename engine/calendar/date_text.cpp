#include "calendar/date_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "calendar/date_words.hpp"
#include "duewin/instance.hpp"
#include "io/text.hpp"

namespace duewin {
namespace {

/// What a text says, before its numbers are told apart.
class SpelledDate {
 public:
  explicit SpelledDate(std::string_view text) : text_(text) {
    const std::vector<DateWord> all = date_words(text);
    std::span<const DateWord> words = all;
    while (!words.empty() && take(words)) {
    }
    is_date_ = words.empty() && has_shape();
  }

  bool is_date() const { return is_date_; }
  bool exists() const { return is_date_ && numbers_.size() > 1 && day_in(DateOrder::detect); }

  /// The only order in which it makes sense, if the order matters at all.
  DateOrder shown_order() const {
    if (!is_date_ || !order_matters()) return DateOrder::detect;
    const bool day_first = fitting_day(DateOrder::dmy).has_value();
    if (day_first == fitting_day(DateOrder::mdy).has_value()) return DateOrder::detect;
    return day_first ? DateOrder::dmy : DateOrder::mdy;
  }

  Period read(DateOrder order) const {
    if (!is_date_)
      refuse("is not a date that can be read; write it as 2027-01-04 or 2027-01-04 15:30");
    if (numbers_.size() == 1) refuse("has no year");
    if (has_zone_) refuse("has a time zone; give the time on the shop's own clock, without a zone");
    if (time_ && !time_->is_valid) refuse("has a time of day that does not exist");
    const DateTime day = checked_day(order);
    if (!time_ || (time_->has_seconds && time_->time.count() == 0)) return {day, day + kDay};
    return {day + time_->time, day + time_->time};
  }

 private:
  struct Number {
    unsigned value;
    std::size_t digits;
    std::string before;
  };

  bool is_complete() const { return numbers_.size() + (month_ ? 1 : 0) >= 3; }

  /// False at a word that no date has.
  bool take(std::span<const DateWord>& words) {
    const DateWord& word = words[0];
    if (time_ && is_complete() && word.number) {
      has_zone_ = (word.before == "+" || word.before == "-") &&
                  (words.size() == 1 || (words.size() == 2 && words[1].before == ":"));
      if (has_zone_) words = {};
      return has_zone_;
    }
    if (!time_ && word.number && (is_complete() || (words.size() > 1 && words[1].before == ":"))) {
      if (word.text.size() == 4 && !has_t_) return false;  // as in 20270104T0700
      std::span<const DateWord> rest = words;
      time_ = take_time(rest);
      if (time_) words = rest;
      return time_.has_value();
    }
    if (word.number) {
      if (word.before == ":") return false;
      take_number(*word.number, word);
    } else if (const auto month = month_named(word.text); month && !month_) {
      month_ = month;
    } else if (const auto weekday = weekday_named(word.text);
               weekday && !weekday_ && (numbers_.empty() || is_complete())) {
      weekday_ = weekday;
    } else if (time_ && is_one_of(word.text, {"z", "utc", "gmt", "cet", "cest", "est", "pst"})) {
      has_zone_ = true;
    } else if (word.text == "t") {
      has_t_ = true;
    } else if (!is_one_of(word.text, {"at", "of", "st", "nd", "rd", "th", "um"})) {
      return false;
    }
    words = words.subspan(1);
    return true;
  }

  void take_number(unsigned value, const DateWord& word) {
    if (word.text.size() == 8 && numbers_.empty() && word.before.empty()) {
      numbers_ = {{value / 1'00'00, 4, ""}, {value / 100 % 100, 2, "-"}, {value % 100, 2, "-"}};
    } else {
      numbers_.push_back({value, word.text.size(), word.before});
    }
  }

  bool has_shape() const {
    const auto years = std::ranges::count(numbers_, 4, &Number::digits);
    const auto short_ones =
        std::ranges::count_if(numbers_, [](const Number& each) { return each.digits <= 2; });
    if (short_ones == 0 || years > 1 || years + short_ones != std::ssize(numbers_)) return false;
    if (month_) return numbers_.size() <= 2;
    return numbers_.size() == 3 && numbers_[1].digits <= 2 &&
           (years == 1 || numbers_[2].digits == 2) && numbers_[1].before == numbers_[2].before &&
           is_one_of(numbers_[1].before, {"-", "/", "."});
  }

  bool order_matters() const { return !month_ && numbers_[0].digits != 4; }

  std::optional<DateTime> day_in(DateOrder order) const {
    using namespace std::chrono;
    const bool year_first =
        numbers_[0].digits == 4 || (order == DateOrder::ymd && numbers_.back().digits != 4);
    const bool month_first = !month_ && !year_first && order == DateOrder::mdy;
    const Number& years = year_first ? numbers_[0] : numbers_.back();
    const unsigned days = (year_first ? numbers_.back() : numbers_[month_first ? 1 : 0]).value;
    const year_month_day date(year(static_cast<int>(years.value + (years.digits == 4 ? 0 : 2000))),
                              month(month_.value_or(numbers_[month_first ? 0 : 1].value)),
                              day(days));
    return date.ok() ? std::optional<DateTime>(local_days(date)) : std::nullopt;
  }

  std::optional<DateTime> fitting_day(DateOrder order) const {
    const std::optional<DateTime> day = day_in(order);
    return day && weekday_ && weekday_of(*day) != *weekday_ ? std::nullopt : day;
  }

  DateTime checked_day(DateOrder order) const {
    const bool imposed = order != DateOrder::detect && order_matters();
    if (order == DateOrder::ymd && numbers_.back().digits == 4) order = DateOrder::detect;
    if (order == DateOrder::detect) order = shown_order();
    // Whoever writes points puts the day first.
    if (order == DateOrder::detect && order_matters() && numbers_[1].before != ".") {
      const auto day_first = fitting_day(DateOrder::dmy);
      const auto month_first = fitting_day(DateOrder::mdy);
      if (day_first && month_first && day_first != month_first) {
        refuse(fmt::format(
            "could be {} or {}. Pass --date-order dmy if the day comes first, or --date-order mdy "
            "if the month does (in Python, date_order=)",
            day_text(*day_first), day_text(*month_first)));
      }
    }
    const std::optional<DateTime> day = day_in(order);
    if (!day) {
      refuse(imposed ? fmt::format("is no date in the order {}, which the other dates have or "
                                   "--date-order says",
                                   kDateOrderNames.at(static_cast<std::size_t>(order)))
                     : "is a day that does not exist");
    }
    if (!is_in_range(*day)) refuse("must be in the years 1900 to 9999");
    if (!fitting_day(order))
      refuse(fmt::format("names the wrong day of the week: {} is a {}", day_text(*day),
                         spoken_text(*day).substr(0, 3)));
    return *day;
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format("{} {}", quote(text_), cause));
  }

  std::string_view text_;
  std::vector<Number> numbers_;  ///< of the day, the year, and the month unless that is named
  std::optional<unsigned> month_;
  std::optional<unsigned> weekday_;
  std::optional<TimeOfDay> time_;
  bool has_t_ = false;
  bool has_zone_ = false;
  bool is_date_ = false;
};

}  // namespace

bool looks_like_date(std::string_view text) {
  return SpelledDate(text).is_date();
}

bool is_packed_date(std::string_view digits) {
  return digits.size() == 8 && digits >= "1990" && digits < "2100" && SpelledDate(digits).exists();
}

DateOrder order_among(std::span<const std::string> texts, DateOrder given) {
  for (auto text = texts.begin(); given == DateOrder::detect && text != texts.end(); ++text)
    given = SpelledDate(*text).shown_order();
  return given;
}

Period read_date(std::string_view text, DateOrder order) {
  return SpelledDate(text).read(order);
}

}  // namespace duewin
