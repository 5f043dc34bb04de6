// Bytes to text, and text fit to be shown.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace duewin {

struct Text {
  /// Part of the bytes that were decoded, or of `converted` if they were not UTF-8.
  std::string_view utf8;
  std::unique_ptr<const std::string> converted;
  /// The first line that was not UTF-8, if the bytes were therefore read as Windows-1252.
  std::optional<std::size_t> legacy_line;
  /// Whether they then look like another code page, or like UTF-8 with stray bytes.
  bool doubtful = false;
};

/// Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252. Throws
/// InputError for a workbook, other binary data, or more than `limit` bytes.
Text decode(std::string_view bytes, std::size_t limit);

bool is_ascii(std::string_view bytes);

/// Throws InputError if `bytes` is more than `limit`.
void check_size(std::size_t bytes, std::size_t limit);

/// Control characters, direction overrides and broken UTF-8 as visible escapes.
std::string printable(std::string_view text);

/// printable(), cut short and in quotes, for messages.
std::string quote(std::string_view text);

/// Without the spaces around it, the no-break and zero-width kinds included.
std::string_view trimmed(std::string_view text);

std::size_t edit_distance(std::string_view a, std::string_view b);

std::string_view nearest_name(std::string_view word, std::span<const std::string_view> names);

/// The place of `word` among `names`. Throws InputError, which names `field` and the choices.
std::size_t choice_index(std::string_view field, std::string_view word,
                         std::span<const std::string_view> names);

template <class Enum>
Enum choose(std::string_view field, std::string_view word,
            std::span<const std::string_view> names) {
  return static_cast<Enum>(choice_index(field, word, names));
}

}  // namespace duewin
