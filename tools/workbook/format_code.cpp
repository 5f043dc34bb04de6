#include "workbook/format_code.hpp"

#include <algorithm>
#include <charconv>

#include "io/text.hpp"

namespace duewin::workbook {
namespace {

using TokenKind = FormatToken::Kind;

/// Excel allows 255 characters and four sections.
constexpr std::size_t kLongestCode = 512;
constexpr std::size_t kMostSections = 4;

class CodeScanner {
 public:
  explicit CodeScanner(std::string_view code)
      : code_(code.substr(0, kLongestCode)), low_(ascii_lower(code_)) {}

  std::vector<FormatSection> run() {
    std::vector<FormatSection> sections;
    do {
      section_ = {};
      while (at_ < code_.size() && code_[at_] != ';') scan_token();
      find_minutes();
      sections.push_back(std::move(section_));
    } while (at_++ < code_.size() && sections.size() < kMostSections);
    return sections;
  }

 private:
  void add(TokenKind kind, std::string_view text) {
    section_.tokens.push_back({kind, std::string(text)});
  }

  bool take_word(std::string_view word) {
    const bool found = std::string_view(low_).substr(at_).starts_with(word);
    if (found) at_ += word.size();
    return found;
  }

  std::string_view take_character() {
    const std::size_t start = at_;
    if (at_ < code_.size()) ++at_;
    while (at_ < code_.size() && static_cast<unsigned char>(code_[at_]) >> 6U == 2) ++at_;
    return code_.substr(start, at_ - start);
  }

  std::string_view take_until(char close) {
    const std::size_t end = std::min(code_.size(), code_.find(close, at_));
    const std::string_view inside = code_.substr(at_, end - at_);
    at_ = std::min(code_.size(), end + 1);
    return inside;
  }

  void scan_token() {
    const char c = low_[at_];
    const bool in_clock = section_.has_letter("ymdhs");
    const bool in_number =
        !in_clock && (section_.has(TokenKind::digit) || section_.has(TokenKind::value));
    if (take_word("general") || take_word("standard") || take_word("@")) {
      add(TokenKind::value, c == '@' ? "@" : "");
    } else if (take_word("am/pm") || take_word("a/p") || take_word("上午/下午")) {
      add(TokenKind::half_day, "");
    } else if (take_word("\"")) {
      add(TokenKind::literal, take_until('"'));
    } else if (take_word("[")) {
      scan_brackets(take_until(']'));
    } else if (take_word("\\")) {
      add(TokenKind::literal, take_character());
    } else if (take_word("_") || take_word("*")) {
      take_character();  // of padding
    } else if (in_number && (take_word("e+") || take_word("e-") || take_fraction_bar())) {
      add(TokenKind::notation, "");
    } else if (!in_number && starts_calendar_part()) {
      const std::size_t end = std::min(low_.size(), low_.find_first_not_of(c, at_));
      add(TokenKind::calendar, low_.substr(at_, end - at_));
      at_ = end;
    } else {
      add(c == '0' || c == '#' || c == '?' ? TokenKind::digit
          : c == '%'                       ? TokenKind::percent
          : c == '.' && !in_clock          ? TokenKind::point
          : c == ',' && in_number          ? TokenKind::comma
                                           : TokenKind::literal,
          take_character());
    }
  }

  bool take_fraction_bar() {
    return section_.tokens.back().kind == TokenKind::digit && section_.tokens.back().text != "0" &&
           take_word("/");
  }

  /// Some writers leave the letters of a currency without quotes, as in USD #,##0.
  bool starts_calendar_part() const {
    if (std::string_view("ymdhs").find(low_[at_]) == std::string_view::npos) return false;
    const std::size_t digit = low_.find_first_of("#0;\"[\\", at_);
    return digit == low_.npos || (low_[digit] != '#' && low_[digit] != '0') ||
           section_.has_letter("hs") || low_.find(':', at_) < digit ||
           std::string_view(low_).substr(0, digit).ends_with("s.");
  }

  void scan_brackets(std::string_view inside) {
    const std::string low = ascii_lower(inside);
    if (inside.starts_with('$')) {
      const std::size_t dash = std::min(inside.size(), inside.find('-'));
      add(TokenKind::literal, inside.substr(1, dash - 1));
      section_.is_system_time = low.ends_with("f400") || low.ends_with("x-systime");
    } else if (const std::size_t end = low.find_first_not_of("<=>"); end > 0 && end != low.npos) {
      section_.comparison = low.substr(0, end);
      std::from_chars(low.data() + end, low.data() + low.size(), section_.bound);
    } else if (!low.empty() && low.find_first_not_of("hms") == low.npos) {
      add(TokenKind::elapsed, low);
    }
  }

  /// An m means minutes in brackets, after hours and before seconds.
  void find_minutes() {
    std::vector<FormatToken*> parts;
    for (FormatToken& token : section_.tokens) {
      if (token.kind == TokenKind::calendar || token.kind == TokenKind::elapsed)
        parts.push_back(&token);
    }
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (parts[i]->text[0] == 'm' &&
          (parts[i]->kind == TokenKind::elapsed || (i > 0 && parts[i - 1]->text[0] == 'h') ||
           (i + 1 < parts.size() && parts[i + 1]->text[0] == 's')))
        std::ranges::fill(parts[i]->text, 'n');
    }
  }

  std::string_view code_;
  std::string low_;
  std::size_t at_ = 0;
  FormatSection section_;
};

}  // namespace

bool FormatSection::has(FormatToken::Kind kind) const {
  return std::ranges::find(tokens, kind, &FormatToken::kind) != tokens.end();
}

bool FormatSection::has_letter(std::string_view letters) const {
  return std::ranges::any_of(tokens, [&](const FormatToken& token) {
    return (token.kind == TokenKind::calendar || token.kind == TokenKind::elapsed) &&
           letters.find(token.text[0]) != letters.npos;
  });
}

std::vector<FormatSection> sections_of(std::string_view code) {
  return CodeScanner(code).run();
}

}  // namespace duewin::workbook
