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
/// InputError for a workbook, a web page, XML, binary data, or more than `limit` bytes.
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

/// With A to Z in lower case.
std::string ascii_lower(std::string_view text);

/// In lower case, without what separates words.
std::string squeezed(std::string_view text);

void append_utf8(std::string& text, char32_t code);

/// The name that `word` is a slip for: in another case, with a letter or two wrong, or cut short
/// where no other name begins so. Nothing if no name is that near.
std::optional<std::string_view> near_name(std::string_view word,
                                          std::span<const std::string_view> names);

/// For an unknown key: a question about the near name, or else a list of all.
std::string key_advice(std::string_view key, std::span<const std::string_view> names);

/// The place of `word` among `names`. Throws InputError, which names `field` and the choices.
std::size_t choice_index(std::string_view field, std::string_view word,
                         std::span<const std::string_view> names);

template <class Enum>
Enum choose(std::string_view field, std::string_view word,
            std::span<const std::string_view> names) {
  return static_cast<Enum>(choice_index(field, word, names));
}

}  // namespace duewin
