#include "read/json_scanner.hpp"

#include <charconv>
#include <cstdint>
#include <string>

namespace duewin {
namespace {

class Scanner {
 public:
  Scanner(std::string_view text, nlohmann::json_sax<nlohmann::json>& handler)
      : at_(text.data()), end_(at_ + text.size()), handler_(handler) {}

  bool run() {
    if (!value()) return false;
    skip_space();
    return at_ == end_;
  }

 private:
  static constexpr auto kUnknownSize = static_cast<std::size_t>(-1);

  static bool is_digit(char c) { return c >= '0' && c <= '9'; }

  void skip_space() {
    while (at_ != end_ && (*at_ == ' ' || *at_ == '\n' || *at_ == '\r' || *at_ == '\t')) ++at_;
  }

  bool take(char wanted) {
    const bool found = at_ != end_ && *at_ == wanted;
    at_ += found ? 1 : 0;
    return found;
  }

  bool take(std::string_view word) {
    const bool found = std::string_view(at_, end_).starts_with(word);
    at_ += found ? word.size() : 0;
    return found;
  }

  bool next_is(char wanted) {
    skip_space();
    return take(wanted);
  }

  bool take_digits() {
    const char* const first = at_;
    while (at_ != end_ && is_digit(*at_)) ++at_;
    return at_ != first;
  }

  bool value() {
    if (next_is('"')) return string() && handler_.string(string_);
    if (take('{')) return object();
    if (take('[')) return array();
    if (at_ != end_ && (*at_ == '-' || is_digit(*at_))) return number();
    if (take("true")) return handler_.boolean(true);
    if (take("false")) return handler_.boolean(false);
    return take("null") && handler_.null();
  }

  bool object() {
    handler_.start_object(kUnknownSize);
    for (bool first = true; !next_is('}'); first = false) {
      if (!((first || take(',')) && next_is('"') && string() && handler_.key(string_) &&
            next_is(':') && value()))
        return false;
    }
    return handler_.end_object();
  }

  bool array() {
    handler_.start_array(kUnknownSize);
    for (bool first = true; !next_is(']'); first = false) {
      if (!((first || take(',')) && value())) return false;
    }
    return handler_.end_array();
  }

  /// From after the opening quote, into string_.
  bool string() {
    const char* const first = at_;
    bool plain = true;
    for (; at_ != end_ && *at_ != '"'; ++at_) {
      plain = plain && *at_ != '\\' && static_cast<unsigned char>(*at_) >= ' ';
      if (*at_ == '\\' && at_ + 1 != end_) ++at_;
    }
    if (!take('"')) return false;
    if (plain) {
      string_.assign(first, static_cast<std::size_t>(at_ - 1 - first));
      return true;
    }
    const auto parsed = nlohmann::json::parse(first - 1, at_, nullptr, false);
    if (parsed.is_string()) parsed.get_to(string_);
    return parsed.is_string();
  }

  template <class Number>
  bool convert(const char* first, Number& number) const {
    return std::from_chars(first, at_, number).ec == std::errc();
  }

  bool number() {
    const char* const first = at_;
    const bool negative = take('-');
    if (!take('0') && !take_digits()) return false;
    const char* const whole = at_;
    if (take('.') && !take_digits()) return false;
    if (take('e') || take('E')) {
      if (!take('+')) take('-');
      if (!take_digits()) return false;
    }
    if (std::uint64_t count = 0; at_ == whole && !negative && convert(first, count))
      return handler_.number_unsigned(count);
    if (std::int64_t integer = 0; at_ == whole && convert(first, integer))
      return handler_.number_integer(integer);
    if (double real = 0; convert(first, real)) return handler_.number_float(real, {});
    const auto parsed = nlohmann::json::parse(first, at_, nullptr, false);
    return parsed.is_number() && handler_.number_float(parsed.get<double>(), {});
  }

  const char* at_;
  const char* end_;
  nlohmann::json_sax<nlohmann::json>& handler_;
  std::string string_;
};

}  // namespace

bool scan_json(std::string_view text, nlohmann::json_sax<nlohmann::json>& handler) {
  return Scanner(text, handler).run();
}

}  // namespace duewin
