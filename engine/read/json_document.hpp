// JSON documents, and reading their values with errors that name the place.
#pragma once

#include <cstddef>
#include <functional>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "duewin/instance.hpp"

namespace duewin {

using Json = nlohmann::json;

/// Takes the objects in one top-level list as they are read. A tree of a million of them would need
/// several times the time and memory of reading them.
struct RecordSink {
  std::string_view list;  ///< its key
  std::function<void(const Json& record, std::size_t index)> take;
};

/// Also refuses repeated keys, deep nesting and overlong lists, as soon as it meets them. What the
/// sink has taken is a discarded value in the document.
Json parse_json(std::string_view bytes, std::size_t limit, const RecordSink& sink = {});

/// A value and its name in messages, which is `prefix` followed by `key`.
struct Entry {
  const Json& value;
  std::string_view prefix;
  std::string_view key;

  [[noreturn]] void refuse(std::string_view expected) const;
  double number() const;
  std::size_t count() const;
  const std::string& text() const;
  /// Text, or the digits of a whole number.
  std::string id() const;
  const Json::array_t& list() const;
  const Json::object_t& object() const;
};

}  // namespace duewin
