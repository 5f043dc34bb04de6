#include "workbook/number_formats.hpp"

#include <algorithm>
#include <charconv>

#include "read/sheet_number.hpp"
#include "workbook/showing.hpp"
#include "workbook/xml.hpp"

namespace duewin::workbook {
namespace {

using Part = FormatToken::Kind;

/// Excel allows some 250 formats.
constexpr std::size_t kMostLooks = 20'000;

/// The text beside the digits, without signs and spaces.
std::string label_of(const FormatSection& section) {
  std::string label;
  for (const FormatToken& token : section.tokens) {
    if (token.kind == Part::literal || token.kind == Part::percent) label += token.text;
  }
  for (const std::string_view sign : {"-", "+", "(", ")", " ", ".", ",", "'", "’", "−", "–", "—",
                                      "▲", "△", "▼", "\u00a0", "\u202f", "\u200e", "\u200f"}) {
    for (std::size_t at = label.find(sign); at != label.npos; at = label.find(sign, at))
      label.erase(at, sign.size());
  }
  return label;
}

/// A comma that no digit follows shows thousands, and the label then says so: 30k for 30000.
bool is_scaled(const FormatSection& section) {
  const auto last =
      std::find_if(section.tokens.rbegin(), section.tokens.rend(), [](const FormatToken& token) {
        return token.kind == Part::digit || token.kind == Part::comma;
      });
  return last != section.tokens.rend() && last->kind == Part::comma;
}

Look look_of_number(const FormatSection& section) {
  Look look;
  const bool has_digits = section.has(Part::digit) || section.has(Part::value);
  std::string label = label_of(section);
  if (is_scaled(section))
    std::erase_if(label, [](char c) { return c == 'k' || c == 'K' || c == 'M'; });
  const std::string counted = label.substr(0, label.find('/'));  // of €/h
  look.currency = currency_of(counted);
  if (look.currency.empty()) look.currency = currency_of(counted + '.');  // as in Fr.
  look.unit = time_unit(counted);
  look.in_hundredths = section.has(Part::percent);
  if (has_digits) look.label = label.find('%') == label.npos ? label : "%";
  const bool shows_zero = section.has(Part::value) || section.has(Part::notation) ||
                          std::ranges::any_of(section.tokens, [](const FormatToken& token) {
                            return token.kind == Part::digit && token.text == "0";
                          });
  if (!shows_zero)
    look.zero = show_number(section, "0").empty() ? Look::Zero::nothing : Look::Zero::sign;
  look.show = [section, has_digits](std::string_view text) {
    std::string shown = has_digits || text == "0" ? show_number(section, text) : "";
    return shown.empty() ? std::string(text) : shown;
  };
  return look;
}

Look look_of_moment(const FormatSection& section, CellKind kind) {
  Look look;
  if (kind == CellKind::duration) {
    look.lacks_hours = !section.has_letter("h");
    if (!section.has(Part::elapsed)) look.clock_turns_at = look.lacks_hours ? 1 : 24;
  }
  look.show = [section, per_day = kind == CellKind::duration ? 24 : 1](std::string_view text) {
    double value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return show_moment(section, value / per_day);
  };
  return look;
}

std::uint16_t kept(Look look, std::vector<Look>& looks) {
  check_entries(looks.size() + 1, kMostLooks);
  looks.push_back(std::move(look));
  return static_cast<std::uint16_t>(looks.size() - 1);
}

NumberFormat::Reading reading_of(const FormatSection& section, std::vector<Look>& looks) {
  NumberFormat::Reading reading{.comparison = section.comparison, .bound = section.bound};
  const std::vector<FormatToken>& tokens = section.tokens;
  if (section.has(Part::elapsed) && !section.has(Part::calendar) && !section.has_letter("h")) {
    const bool minutes = section.has_letter("n");
    reading.per_day = minutes ? 1440 : 86'400;
    reading.look =
        kept(look_of_number(sections_of(minutes ? "General\" min\"" : "General\" s\"")[0]), looks);
  } else if (section.has_letter("ymdhns")) {
    // The system's own format has AM and PM in its code even where it shows none.
    const bool is_date =
        section.has_letter("ymd") || (section.has(Part::half_day) && !section.is_system_time);
    reading.kind = is_date ? CellKind::date : CellKind::duration;
    reading.look = kept(look_of_moment(section, reading.kind), looks);
  } else if (!tokens.empty() && tokens.size() < 20 &&
             std::ranges::all_of(tokens, [](const FormatToken& token) {
               return token.kind == Part::digit && token.text == "0";
             })) {
    reading.digits = tokens.size();
  } else if (tokens.size() != 1 || tokens[0].kind != Part::value) {
    reading.look = kept(look_of_number(section), looks);
  }
  return reading;
}

bool applies(const NumberFormat::Reading& reading, double value) {
  const char sign = value < reading.bound ? '<' : value > reading.bound ? '>' : '=';
  return reading.comparison.find(sign) != std::string::npos;
}

}  // namespace

// Those that differ by language get a code that means the same. Their currency is the reader's own.
std::string_view built_in_code(std::size_t number) {
  switch (number) {
    case 2:
    case 4:
    case 60:
    case 62:
      return "0.00";
    case 9:
    case 67:
      return "0%";
    case 10:
    case 68:
      return "0.00%";
    case 15:
      return "d-mmm-yy";
    case 16:
      return "d-mmm";
    case 17:
      return "mmm-yy";
    case 18:
      return "h:mm AM/PM";
    case 19:
      return "h:mm:ss AM/PM";
    case 20:
    case 32:
    case 75:
      return "h:mm";
    case 21:
    case 33:
    case 76:
      return "h:mm:ss";
    case 22:
    case 77:
      return "yyyy-mm-dd hh:mm";
    case 41:
    case 42:
    case 43:
    case 44:
      return R"(General;General;"-")";
    case 45:
    case 47:
    case 78:
    case 80:
      return "mm:ss";
    case 46:
    case 79:
      return "[h]:mm:ss";
    default:
      break;
  }
  const bool is_date = number == 14 || (number >= 27 && number <= 36) ||
                       (number >= 50 && number <= 58) || (number >= 71 && number <= 74) ||
                       number == 81;
  return is_date ? "yyyy-mm-dd" : "General";
}

NumberFormat::NumberFormat(std::string_view code, std::vector<Look>& looks) {
  for (const FormatSection& section : sections_of(code.empty() ? "General" : code)) {
    const bool for_text = std::ranges::any_of(section.tokens, [](const FormatToken& token) {
      return token.kind == Part::value && token.text == "@";
    });
    if (for_text && !label_of(section).empty()) {
      const auto show = [section](std::string_view text) { return show_number(section, text); };
      text_look_ = kept({.show = show}, looks);
    }
    if (readings_.empty() || (!for_text && readings_.size() < 3))
      readings_.push_back(reading_of(section, looks));
  }
}

// Without conditions, the sections are for positive numbers, negative ones and zero.
const NumberFormat::Reading& NumberFormat::of(double value) const {
  if (readings_[0].comparison.empty()) {
    const std::size_t section = value > 0 ? 0 : value < 0 ? 1 : 2;
    return readings_[section < readings_.size() ? section : 0];
  }
  if (applies(readings_[0], value)) return readings_[0];
  const bool second = readings_.size() == 3 &&
                      (readings_[1].comparison.empty() ? value < 0 : applies(readings_[1], value));
  return second ? readings_[1] : readings_.back();
}

}  // namespace duewin::workbook
