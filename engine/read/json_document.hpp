// JSON documents, and reading their values with errors that name the place.
#pragma once

#include <cstddef>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "duewin/instance.hpp"

namespace duewin {

using Json = nlohmann::json;

/// Also refuses repeated keys, deep nesting and overlong lists, as soon as it meets them.
Json parse_json(std::string_view bytes, std::size_t limit);

Instance instance_from_document(const Json& document);

/// A value and its name in messages, which is `prefix` followed by `key`.
struct Entry {
  const Json& value;
  std::string_view prefix;
  std::string_view key;

  [[noreturn]] void refuse(std::string_view expected) const;
  double number() const;
  std::size_t count() const;
  const std::string& text() const;
  const Json::array_t& list() const;
  const Json::object_t& object() const;
};

}  // namespace duewin
