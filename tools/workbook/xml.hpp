// Streaming through one part, with names stripped of their prefixes.
#pragma once

#include <charconv>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "io/text.hpp"
#include "workbook/parts.hpp"

namespace duewin::workbook {

struct Element {
  /// Empty if it has no such attribute.
  std::string_view operator[](std::string_view attribute) const;
  bool has_true(std::string_view attribute) const {
    return (*this)[attribute] == "1" || (*this)[attribute] == "true";
  }
  bool has_false(std::string_view attribute) const {
    return (*this)[attribute] == "0" || (*this)[attribute] == "false";
  }

  std::string_view name;
  const char** attributes;
};

/// The number that an attribute or a text holds.
template <class Number>
std::optional<Number> parsed(std::string_view text) {
  Number value{};
  text = trimmed(text);
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

/// Throws InputError if a list of sheets, styles, links or the like grows too long.
void check_entries(std::size_t entries, std::size_t most = 100'000);

struct XmlReader {
  std::function<void(const Element&)> open;
  /// With the text since the last tag. Returns whether to read on.
  std::function<bool(std::string_view name, std::string_view text)> close;
};

/// False if there is no such part. Throws InputError, and what the reader throws.
bool read_xml(const Parts& parts, const std::string& name, const XmlReader& reader);

}  // namespace duewin::workbook
