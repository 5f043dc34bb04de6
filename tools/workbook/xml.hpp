// Streaming through one part, with names stripped of their prefixes.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "workbook/parts.hpp"

namespace duewin::workbook {

struct Element {
  /// Empty if it has no such attribute.
  std::string_view operator[](std::string_view attribute) const;
  bool has_true(std::string_view attribute) const {
    return (*this)[attribute] == "1" || (*this)[attribute] == "true";
  }

  std::string_view name;
  const char** attributes;
};

struct XmlReader {
  std::function<void(const Element&)> open;
  /// With the text since the last tag. Returns whether to read on.
  std::function<bool(std::string_view name, std::string_view text)> close;
};

/// False if there is no such part. Throws InputError, and what the reader throws.
bool read_xml(const Parts& parts, const std::string& name, const XmlReader& reader);

}  // namespace duewin::workbook
