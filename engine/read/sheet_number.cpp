#include "read/sheet_number.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>
#include <utility>

#include "io/text.hpp"

namespace duewin {
namespace {

using Words = std::initializer_list<std::string_view>;

// A sign that ends in another comes first. Each is paired with what it stands for.
constexpr std::array<std::pair<std::string_view, std::string_view>, 24> kCurrencies{{
    {"US$", "$"}, {"USD", "$"}, {"R$", "R$"},   {"$", "$"},     {"EUR", "€"},  {"€", "€"},
    {"GBP", "£"}, {"£", "£"},   {"JPY", "¥"},   {"CNY", "¥"},   {"¥", "¥"},    {"￥", "¥"},
    {"INR", "₹"}, {"₹", "₹"},   {"CHF", "CHF"}, {"Fr.", "CHF"}, {"kr.", "kr"}, {"kr", "kr"},
    {"zł", "zł"}, {"Kč", "Kč"}, {"₩", "₩"},     {"₽", "₽"}, {"₺", "₺"},    {"₪", "₪"},
}};

bool take_front(std::string_view& text, Words words) {
  const auto* word =
      std::find_if(words.begin(), words.end(), [&](auto w) { return text.starts_with(w); });
  if (word != words.end()) text.remove_prefix(word->size());
  return word != words.end();
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

void take_currency(std::string_view& text, std::string_view& currency) {
  for (const auto& [sign, meaning] : kCurrencies) {
    if (!currency.empty()) break;
    if (text.starts_with(sign)) {
      text.remove_prefix(sign.size());
      currency = meaning;
    } else if (text.ends_with(sign)) {
      text.remove_suffix(sign.size());
      currency = meaning;
    }
  }
  text = trimmed(text);
}

/// An unsigned number. Groups must be real ones: of three digits, or as in India of two before the
/// last.
std::optional<double> read_with(std::string_view text, std::string_view decimal,
                                std::string_view group) {
  std::string plain(take_digits(text));
  const std::size_t lead = plain.size();
  std::size_t last = 3;
  bool pairs = false;
  bool grouped = false;
  while (take_front(text, {group, " ", "'", "’", "\u00a0", "\u2009", "\u202f"})) {
    if (lead == 0 || lead > 3 || plain.front() == '0' || (grouped && pairs && last == 3)) return {};
    const std::string_view digits = take_digits(text);
    last = digits.size();
    if (!grouped) pairs = last == 2 && lead < 3 && group == ",";
    if (last != 3 && !(pairs && last == 2)) return {};
    grouped = true;
    plain += digits;
  }
  if (last != 3) return {};
  if (take_front(text, {decimal})) plain.append(".").append(take_digits(text));
  if (take_front(text, {"e", "E"})) {
    if (grouped) return {};
    plain += take_front(text, {"-", "−"}) ? "e-" : (take_front(text, {"+"}), "e");
    plain += take_digits(text);
  }
  double value = 0;
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
  if (!text.empty() || error != std::errc() || end != plain.data() + plain.size()) return {};
  return value;
}

/// What programs write, and so nearly all that a large sheet holds: an optional minus, digits, and
/// perhaps a point.
std::optional<SheetNumber> read_plain(std::string_view cell) {
  std::size_t lead = 0;
  std::size_t decimals = 0;
  bool point = false;
  const std::string_view digits = cell.substr(cell.starts_with('-') ? 1 : 0);
  for (const char c : digits) {
    if (c == '.' && !std::exchange(point, true)) continue;
    if (c < '0' || c > '9') return {};
    ++(point ? decimals : lead);
  }
  double value = 0;
  if (lead == 0 || (point && decimals == 0) ||
      std::from_chars(cell.data(), cell.data() + cell.size(), value).ec != std::errc())
    return {};
  // Such a point could also be one between thousands.
  if (decimals == 3 && lead <= 3 && digits.front() != '0')
    return SheetNumber{value, std::round(1000 * value)};
  return SheetNumber{value, point ? std::nullopt : std::optional(value)};
}

/// h:mm or h:mm:ss, in hours.
std::optional<double> read_clock(std::string_view text) {
  double seconds = 0;
  std::size_t parts = 0;
  for (double unit = 3600; parts == 0 || (parts < 3 && take_front(text, {":"}));
       unit /= 60, ++parts) {
    const std::string_view digits = take_digits(text);
    double value = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc() ||
        (parts > 0 && (digits.size() != 2 || value >= 60)))
      return {};
    seconds += unit * value;
  }
  return text.empty() && parts > 1 ? std::optional(seconds / 3600) : std::nullopt;
}

/// With the full-width digits and signs of East Asian keyboards, U+FF01 to U+FF3F, as in ASCII.
std::string narrowed(std::string_view text) {
  std::string narrow;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool wide = i + 2 < text.size() && text.substr(i).starts_with("\xef\xbc");
    i += wide ? 2 : 0;
    narrow += wide ? static_cast<char>(static_cast<unsigned char>(text[i]) - 0x60) : text[i];
  }
  return narrow;
}

bool is_dash(std::string_view text) {
  return take_front(text, {"--", "-", "−", "–", "—"}) && text.empty();
}

}  // namespace

std::string_view time_unit(std::string_view word) {
  const std::string low = ascii_lower(word.substr(0, word.size() - (word.ends_with('.') ? 1 : 0)));
  const auto is_any = [&](Words words) { return std::ranges::count(words, low) > 0; };
  if (is_any({"h",     "hr",     "hrs",     "hour",  "hours",  "std",  "h:mm",
              "hh:mm", "stunde", "stunden", "heure", "heures", "hora", "horas",
              "ore",   "uur",    "godz",    "hod",   "ч",      "時間", "小时"}))
    return kHours;
  if (is_any({"min", "mins", "minute", "minutes", "minuten", "minutos", "minuti", "мин", "分",
              "分钟"}))
    return "minutes";
  if (is_any({"s", "sec", "secs", "second", "seconds", "sekunden", "秒"})) return "seconds";
  return is_any({"d", "day", "days", "tag", "tage", "jour", "jours", "día", "días"}) ? "days" : "";
}

std::string_view currency_of(std::string_view sign) {
  std::string_view currency;
  take_currency(sign, currency);
  return sign.empty() ? currency : "";
}

bool is_ditto_mark(std::string_view cell, bool words) {
  if (cell.empty() || (!words && cell[0] >= '0' && cell[0] <= 'z')) return false;
  const auto is_any = [](std::string_view text, Words marks) {
    return std::ranges::count(marks, text) > 0;
  };
  const std::string key = squeezed(cell);  // also of -"-
  return is_any(key, {"\"", "\"\"", "''", "〃", "″", "“", "”", "„", "»", ",,"}) ||
         (words &&
          is_any(key, {"ditto", "dito", "do.", "dto.", "dto", "idem", "asabove", "sameasabove"}));
}

SheetNumber read_sheet_number(std::string_view cell) {
  if (const auto plain = read_plain(cell)) return *plain;
  SheetNumber number;
  const std::string narrow = cell.find('\xef') == cell.npos ? "" : narrowed(cell);
  std::string_view text = trimmed(narrow.empty() ? cell : narrow);
  take_currency(text, number.currency);
  if (const std::size_t digit = text.find_last_of("0123456789");
      digit != text.npos && number.currency.empty()) {
    number.unit = time_unit(trimmed(text.substr(digit + 1)));
    if (!number.unit.empty()) text = text.substr(0, digit + 1);
    if (const auto hours = read_clock(text);
        hours && (number.unit.empty() || number.unit == kHours))
      return {hours, hours, "", kHours};
  }
  if (!number.currency.empty() && is_dash(text)) return {0, 0, number.currency, "", true};
  // "1.200,-" is a whole amount, and no negative one.
  if (const std::size_t mark = text.find_last_of(".,");
      mark != text.npos && is_dash(text.substr(mark + 1)))
    text = text.substr(0, mark + 1);
  bool negative = take_front(text, {"-", "−", "–"});
  if (!negative && text.starts_with('(') && text.ends_with(')')) {
    negative = true;
    text = text.substr(1, text.size() - 2);
  } else if (!negative && !take_front(text, {"+"}) && text.ends_with('-')) {
    negative = true;
    text.remove_suffix(1);
  }
  take_currency(text, number.currency);
  number.with_point = read_with(text, ".", ",");
  number.with_comma = read_with(text, ",", ".");
  for (auto* value : {&number.with_point, &number.with_comma}) {
    if (negative && value->has_value()) *value = -**value;
  }
  return number;
}

}  // namespace duewin
