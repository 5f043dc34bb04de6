#include "io/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>
#include <vector>

#include "duewin/instance.hpp"

namespace duewin {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kInvalid = 0xffffffff;

/// Windows-1252 from 0x80 to 0x9f; elsewhere it agrees with Unicode.
constexpr std::u16string_view kWindows1252 =
    u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

bool is_scalar(char32_t code) {
  return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

/// Reads the UTF-8 character at `at` and moves past it, or past one byte if it is invalid.
char32_t next_character(std::string_view text, std::size_t& at) {
  const auto lead = static_cast<unsigned char>(text[at++]);
  if (lead < 0x80) return lead;
  const unsigned more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
  if (lead < 0xc2 || lead > 0xf4 || text.size() - at < more) return kInvalid;
  char32_t code = lead & (0x3fU >> more);
  for (unsigned i = 0; i < more; ++i) {
    const auto byte = static_cast<unsigned char>(text[at + i]);
    if (byte >> 6U != 2) return kInvalid;
    code = code << 6U | (byte & 0x3fU);
  }
  if (!is_scalar(code) || code < std::array<char32_t, 3>{0x80, 0x800, 0x10000}[more - 1])
    return kInvalid;
  at += more;
  return code;
}

std::size_t line_at(std::string_view text, std::size_t at) {
  return 1 + static_cast<std::size_t>(std::count(text.begin(), text.begin() + at, '\n'));
}

Text keeping(std::string utf8) {
  auto converted = std::make_unique<const std::string>(std::move(utf8));
  return {*converted, std::move(converted)};
}

Text from_wide(std::string_view bytes, std::size_t width, bool big_endian) {
  std::string text;
  std::size_t at = 0;
  const auto unit = [&] {
    if (bytes.size() - at < width) return kInvalid;
    char32_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
      value =
          value << 8U | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
    }
    at += width;
    return value;
  };
  while (at < bytes.size()) {
    char32_t code = unit();
    if (width == 2 && code >> 10U == 0x36) {
      const char32_t low = unit();
      if (low >> 10U == 0x37) code = 0x10000 + ((code & 0x3ffU) << 10U | (low & 0x3ffU));
    }
    if (!is_scalar(code))
      throw InputError(fmt::format("line {}: the UTF-{} text is damaged or cut off",
                                   line_at(text, text.size()), 8 * width));
    append_utf8(text, code);
  }
  return keeping(std::move(text));
}

// Western words have their accents one at a time, and those hardly ever form valid UTF-8.
bool looks_foreign(std::string_view bytes) {
  std::size_t run = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    const char32_t code = next_character(bytes, at);
    run = code == kInvalid ? run + 1 : 0;
    if (run > 2 || (code != kInvalid && code >= 0x80)) return true;
  }
  return false;
}

Text from_narrow(std::string_view bytes) {
  for (std::size_t at = is_ascii(bytes) ? bytes.size() : 0; at < bytes.size();) {
    if (next_character(bytes, at) != kInvalid) continue;
    const std::size_t line = line_at(bytes, at - 1);
    if (bytes.starts_with("\xef\xbb\xbf"))
      throw InputError(fmt::format("line {}: the UTF-8 text is damaged", line));
    std::string utf8;
    for (const unsigned char byte : bytes)
      append_utf8(utf8, byte >> 5U == 4 ? kWindows1252[byte - 0x80] : byte);
    Text text = keeping(std::move(utf8));
    text.legacy_line = line;
    text.doubtful = looks_foreign(bytes);
    return text;
  }
  return {bytes};
}

Text from_any(std::string_view bytes) {
  // Without a byte-order mark, the zero bytes of a Latin first character tell.
  if (bytes.starts_with("\0\0"sv)) return from_wide(bytes, 4, true);
  if (bytes.size() >= 4 && bytes.substr(2, 2) == "\0\0"sv) return from_wide(bytes, 4, false);
  if (bytes.starts_with("\xfe\xff") || bytes.starts_with('\0')) return from_wide(bytes, 2, true);
  if (bytes.starts_with("\xff\xfe") || (bytes.size() >= 2 && bytes[1] == '\0'))
    return from_wide(bytes, 2, false);
  return from_narrow(bytes);
}

/// Many programs export a web page or XML, and call the file .xls.
void refuse_markup(std::string_view text) {
  const std::string top = ascii_lower(trimmed(text.substr(0, std::size_t{1} << 16U)));
  if (!top.starts_with('<') && !top.starts_with("mime-version:")) return;
  const auto has = [&](std::string_view part) { return top.find(part) != top.npos; };
  const auto refuse = [](std::string_view what) {
    throw InputError(fmt::format(
        "this file is {}, whatever its name says; open it in a spreadsheet program and save it "
        "as .xlsx or CSV",
        what));
  };
  if (has("<html") || has("<!doctype html") || has("text/html")) refuse("a web page (HTML)");
  if (has("office:spreadsheet") || has("<office:document")) refuse("an XML spreadsheet");
  if (has("<table") && (has("<tr") || has("<td"))) refuse("a web page (HTML)");
  if (top.starts_with("<?xml") || top.starts_with("<workbook")) refuse("XML");
}

/// The letters to add, drop or change, and the neighbours to swap, that make one of the other.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    const std::vector<std::size_t> two_above = std::exchange(above, row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

bool is_ascii(std::string_view bytes) {
  unsigned char all = 0;
  for (const char byte : bytes) all |= static_cast<unsigned char>(byte);
  return all < 0x80;
}

void check_size(std::size_t bytes, std::size_t limit) {
  if (bytes > limit)
    throw InputError(fmt::format("the file size must be at most {} MiB", limit >> 20U));
}

Text decode(std::string_view bytes, std::size_t limit) {
  check_size(bytes.size(), limit);
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    throw InputError(bytes[0] == 'P' ? "this is a workbook or an archive, which cannot be read "
                                       "here; open the sheet and save it as CSV"
                                     : "this is an old .xls workbook, or one with a password; save "
                                       "it as CSV, or as .xlsx without a password");
  }
  if (bytes.starts_with("\x1f\x8b"))
    throw InputError("this file is compressed with gzip; unpack it first");
  Text text = from_any(bytes);
  std::string_view& utf8 = text.utf8;
  while (utf8.starts_with("\xef\xbb\xbf")) utf8.remove_prefix(3);
  if (utf8.ends_with('\x1a')) utf8.remove_suffix(1);  // the end-of-file mark of DOS
  if (const std::size_t zero = utf8.find('\0'); zero != std::string::npos) {
    throw InputError(
        fmt::format("line {}: a zero byte; this is not a text file", line_at(utf8, zero)));
  }
  refuse_markup(utf8);
  return text;
}

std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t code = next_character(text, at);
    if (code == kInvalid) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[at - 1]));
    } else if (code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
               (code >= 0x2066 && code <= 0x2069)) {
      shown += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    } else {
      append_utf8(shown, code);
    }
  }
  return shown;
}

std::string quote(std::string_view text) {
  std::size_t end = 0;
  while (end < text.size() && end < 60) next_character(text, end);
  return fmt::format("\"{}{}\"", printable(text.substr(0, end)), end < text.size() ? "..." : "");
}

std::string_view trimmed(std::string_view text) {
  const auto visible = [](char c) { return c > ' ' && c <= '~'; };
  if (text.empty() || (visible(text.front()) && visible(text.back()))) return text;
  constexpr std::array kSpaces{" "sv,      "\t"sv,     "\r"sv,     "\n"sv,     "\u00a0"sv,
                               "\u2009"sv, "\u200b"sv, "\u202f"sv, "\u3000"sv, "\ufeff"sv};
  for (std::size_t before = text.size() + 1; text.size() < before;) {
    before = text.size();
    for (const std::string_view space : kSpaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string ascii_lower(std::string_view text) {
  std::string low(text);
  for (char& c : low) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return low;
}

std::string squeezed(std::string_view text) {
  std::string key;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i).starts_with("\u00a0")) {
      ++i;
    } else if (" _-\t\r\n"sv.find(text[i]) == std::string_view::npos) {
      key += text[i];
    }
  }
  return ascii_lower(key);
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const unsigned more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xff80U >> more | code >> (6 * more));
  for (unsigned i = more; i-- > 0;) text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3fU));
}

std::optional<std::string_view> near_name(std::string_view word,
                                          std::span<const std::string_view> names) {
  constexpr std::size_t kLongest = 100;
  // A name as long as this is no part of another word by chance.
  constexpr std::size_t kDistinctive = 8;
  const std::string key = squeezed(word.substr(0, kLongest));
  std::optional<std::string_view> nearest;
  std::size_t least = kLongest;
  std::vector<std::string_view> overlapping;
  for (const std::string_view name : names) {
    const std::string own = squeezed(name);
    const std::size_t letters = std::max(key.size(), own.size());
    const std::size_t slips = edit_distance(key, own);
    if (slips < least && slips <= (letters < 3 ? 0 : 1 + std::min<std::size_t>(letters / 7, 2))) {
      least = slips;
      nearest = name;
    }
    if ((key.size() > 2 && own.starts_with(key)) ||
        (own.size() >= kDistinctive && key.starts_with(own)))
      overlapping.push_back(name);
  }
  return nearest || overlapping.size() != 1 ? nearest : overlapping[0];
}

std::string key_advice(std::string_view key, std::span<const std::string_view> names) {
  if (const auto name = near_name(key, names)) return fmt::format("did you mean \"{}\"?", *name);
  return fmt::format("the keys are {}", fmt::join(names, ", "));
}

std::size_t choice_index(std::string_view field, std::string_view word,
                         std::span<const std::string_view> names) {
  const auto found = std::find(names.begin(), names.end(), word);
  if (found == names.end())
    throw InputError(
        fmt::format("{} must be one of {}, but is {}", field, fmt::join(names, ", "), quote(word)));
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace duewin
