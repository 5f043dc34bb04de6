#include "read/headers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "read/sheet_number.hpp"

namespace duewin {
namespace {

constexpr std::size_t kMostListed = 20;

struct Header {
  explicit Header(std::string_view cell) : text(cell), key(squeezed(cell)), bare(key) {
    const std::size_t open = cell.find_last_of("([");
    if (open == 0 || open == cell.npos || !cell.ends_with(cell[open] == '(' ? ')' : ']')) return;
    bare = squeezed(cell.substr(0, open));
    unit = trimmed(cell.substr(open + 1, cell.size() - open - 2));
  }

  bool is_symbol_of(const ColumnSpec& column) const {
    return std::ranges::any_of(column.symbols, [&](std::string_view symbol) {
      return bare == symbol || (bare.ends_with('j') && bare.substr(0, bare.size() - 1) == symbol);
    });
  }

  HeaderFit fit(const ColumnSpec& column) const {
    if (bare == squeezed(column.name) || is_symbol_of(column))
      return bare == key ? HeaderFit::own_name : HeaderFit::with_unit;
    std::string word = bare;
    std::erase_if(word, [](char c) { return c == '.' || c == ':'; });
    return std::ranges::count(column.synonyms, word) > 0 ? HeaderFit::synonym : HeaderFit::none;
  }

  bool is_renamed_to(const ColumnSpec& column, const Renames& renames) const {
    return std::ranges::any_of(renames, [&](const auto& rename) {
      return rename.first == column.name && squeezed(rename.second) == key;
    });
  }

  /// 2 for "time 2"; 0 if it is no stage.
  std::size_t stage(const TableSpec& spec) const {
    const std::string_view name = spec.has_stages ? spec.columns[spec.needed[0]].name : "";
    if (name.empty() || !bare.starts_with(name)) return 0;
    std::size_t number = 0;
    const char* end = bare.data() + bare.size();
    return std::from_chars(bare.data() + name.size(), end, number).ptr == end ? number : 0;
  }

  std::string_view text;
  std::string key;
  std::string bare;  ///< the key without a unit
  std::string unit;
};

/// " cycle time " for "Cycle_time" and for "CycleTime".
std::string spaced_words(std::string_view text) {
  std::string words = " ";
  for (const char c : text) {
    const bool capital = c >= 'A' && c <= 'Z';
    const bool letter = capital || (c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) >= 0x80;
    if (letter ? capital && words.back() >= 'a' : words.back() != ' ') words += ' ';
    if (letter) words += c;
  }
  return ascii_lower(words.back() == ' ' ? words : words + ' ');
}

class Matcher {
 public:
  Matcher(std::span<const std::string_view> cells, const TableSpec& spec,
          const std::function<std::string(std::size_t)>& column_name, Remarks& remarks)
      : spec_(spec),
        headers_(cells.begin(), cells.end()),
        column_name_(column_name),
        remarks_(remarks),
        taken_(cells.size()),
        settled_(spec.extras.size()),
        found_{std::vector<std::optional<std::size_t>>(spec.columns.size()),
               std::vector<std::string>(spec.columns.size()),
               std::vector<char>(spec.columns.size())} {}

  Headers run(const Renames& renames) {
    for (const auto& [name, header] : renames) rename(name, header);
    for (std::size_t column = 0; column < spec_.columns.size(); ++column) {
      if (!found_.places[column]) find(column);
    }
    if (std::ranges::none_of(spec_.needed,
                             [&](std::size_t column) { return found_.places[column].has_value(); }))
      find_stages();
    for (std::size_t extra = 0; extra < spec_.extras.size(); ++extra) {
      if (settled_[extra] == 0) find_extra(extra);
    }
    for (std::size_t place = 0; place < headers_.size(); ++place) {
      if (taken_[place] == 0 && !headers_[place].key.empty()) pass_over(place);
    }
    std::ranges::sort(found_.others);
    std::ranges::sort(found_.extras, {}, &Located::column);
    return std::move(found_);
  }

 private:
  std::string listed() const {
    std::vector<std::string> names;
    for (const Header& header : headers_) {
      if (!header.key.empty() && names.size() <= kMostListed)
        names.push_back(names.size() < kMostListed ? quote(header.text) : "...");
    }
    return names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", "));
  }

  std::string at(std::size_t place) const {
    return fmt::format("column {}: {}", column_name_(place), quote(headers_[place].text));
  }

  std::string at(std::size_t first, std::size_t second) const {
    return fmt::format("columns {} and {}: {} and {}", column_name_(first), column_name_(second),
                       quote(headers_[first].text), quote(headers_[second].text));
  }

  void take(std::size_t column, std::size_t place) {
    found_.places[column] = place;
    found_.units[column] = headers_[place].unit;
    taken_[place] = 1;
  }

  void take_extra(std::size_t extra, std::size_t place) {
    found_.extras.push_back({extra, place, headers_[place].unit});
    found_.others.push_back(place);
    taken_[place] = 1;
  }

  void rename(const std::string& name, const std::string& header) {
    const std::size_t extra =
        std::ranges::find(spec_.extras, name, &ColumnSpec::name) - spec_.extras.begin();
    const bool is_extra = extra < spec_.extras.size();
    if (is_extra && std::exchange(settled_[extra], 1) != 0)
      throw InputError(fmt::format("two columns are given for {}", name));
    if (is_extra && header.empty()) return;
    const std::size_t column =
        std::ranges::find(spec_.columns, name, &ColumnSpec::name) - spec_.columns.begin();
    std::vector<std::size_t> places;
    for (const bool exactly : {true, false}) {
      for (std::size_t place = 0; place < headers_.size(); ++place) {
        if (exactly ? headers_[place].text == header : headers_[place].key == squeezed(header))
          places.push_back(place);
      }
      if (!places.empty()) break;
    }
    if (places.empty())
      throw InputError(fmt::format("the header has no column {} for {}. It has {}", quote(header),
                                   name, listed()));
    if (places.size() > 1)
      throw InputError(at(places[0], places[1]) + " have the same header; rename one");
    if (is_extra) {
      take_extra(extra, places[0]);
      found_.extras.back().is_asked_for = true;
      return;
    }
    if (found_.places[column])
      throw InputError(at(*found_.places[column], places[0]) + " are both given for " + name);
    take(column, places[0]);
  }

  void find(std::size_t column) {
    const ColumnSpec& spec = spec_.columns[column];
    HeaderFit best = HeaderFit::none;
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < headers_.size(); ++place) {
      const HeaderFit fit = taken_[place] != 0 ? HeaderFit::none : headers_[place].fit(spec);
      if (fit > best) places.clear();
      if (fit != HeaderFit::none && fit >= best) places.push_back(place);
      best = std::max(best, fit);
    }
    if (places.size() > 1) {
      if (best == HeaderFit::own_name)
        throw InputError(fmt::format("{} both mean {}; remove or rename one",
                                     at(places[0], places[1]), spec.name));
      const std::string question =
          fmt::format("{0} could each be {1}; which is it? Say so with --column {1}=HEADER",
                      at(places[0], places[1]), spec.name);
      // A plan is right without names.
      if (spec.holds != Quantity::text) throw InputError(question);
      remarks_.warnings.push_back(question);
    } else if (!places.empty()) {
      take(column, places[0]);
      found_.guessed[column] = best == HeaderFit::synonym ? 1 : 0;
      if (best != HeaderFit::own_name)
        remarks_.notes.push_back(fmt::format("{} is read as {}", at(places[0]), spec.name));
    }
  }

  void find_extra(std::size_t extra) {
    const ColumnSpec& spec = spec_.extras[extra];
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < headers_.size(); ++place) {
      if (taken_[place] == 0 && headers_[place].fit(spec) != HeaderFit::none)
        places.push_back(place);
    }
    const auto is_synonym = [&](std::size_t place) {
      return headers_[place].fit(spec) == HeaderFit::synonym;
    };
    if (!std::ranges::all_of(places, is_synonym)) std::erase_if(places, is_synonym);
    if (places.size() == 1) take_extra(extra, places[0]);
    if (places.size() == 1 && is_synonym(places[0]))
      remarks_.notes.push_back(fmt::format("{} is read as {}", at(places[0]), spec.name));
    if (places.size() < 2) return;
    remarks_.warnings.push_back(
        fmt::format("{} are ignored, since each could be {}; rename or remove one",
                    at(places[0], places[1]), spec.name));
    for (const std::size_t place : places) {
      found_.others.push_back(place);
      taken_[place] = 1;
    }
  }

  void find_stages() {
    std::vector<Located>& stages = found_.stages;
    for (std::size_t place = 0; place < headers_.size(); ++place) {
      if (const std::size_t stage = headers_[place].stage(spec_); stage > 0 && taken_[place] == 0)
        stages.push_back({stage - 1, place, headers_[place].unit});
    }
    if (stages.empty()) refuse_missing();
    std::ranges::stable_sort(stages, {}, &Located::column);
    for (std::size_t stage = 0; stage < stages.size(); ++stage) {
      if (stages[stage].column != stage)
        throw InputError(at(stages[stage].place) +
                         " is out of turn; the stages must be numbered from 1, each once");
      taken_[stages[stage].place] = 1;
    }
    take(spec_.needed[0], stages[0].place);
  }

  /// How to use a column that is ignored; empty if there is nothing to say.
  std::string hint_for(const Header& header) const {
    if (header.stage(spec_) > 0)
      return "if the jobs pass through stages, remove or rename the column that is read as their "
             "time";
    const std::string words = spaced_words(header.text.substr(0, header.text.find_first_of("([")));
    const auto begins = [&](std::string_view start) {
      for (std::size_t at = 0; at < words.size(); at = words.find(' ', at + 1)) {
        if (squeezed(words.substr(at)).starts_with(start)) return true;
      }
      return header.bare.starts_with(start);
    };
    for (const Hint& hint : spec_.hints) {
      if (std::ranges::none_of(hint.starts, begins)) continue;
      if (hint.key.empty()) return std::string(hint.advice);
      const bool is_taken = std::ranges::any_of(found_.extras, [&](const Located& extra) {
        return spec_.extras[extra.column].name == hint.key;
      });
      return is_taken
                 ? fmt::format("another column is {}", hint.key)
                 : fmt::format("to use it as {0} ({1}), rename it or pass --column {2}", hint.key,
                               hint.advice, quote(fmt::format("{}={}", hint.key, header.text)));
    }
    return {};
  }

  /// The columns still wanted that the header is a slip for, or else shares whole words with.
  std::vector<std::string_view> near_misses(const Header& header) const {
    std::vector<std::string_view> wanted;
    for (std::size_t column = 0; column < spec_.columns.size(); ++column) {
      if (!found_.places[column] || found_.guessed[column] != 0)
        wanted.push_back(spec_.columns[column].name);
    }
    if (const auto name = near_name(header.bare, wanted)) return {*name};
    // Too many words are a slip away from a short name.
    wanted.clear();
    for (std::size_t extra = 0; extra < spec_.extras.size() && header.bare.size() > 5; ++extra) {
      if (std::ranges::count(found_.extras, extra, &Located::column) == 0)
        wanted.push_back(spec_.extras[extra].name);
    }
    if (const auto name = near_name(header.bare, wanted)) return {*name};
    const std::string words = spaced_words(header.text.substr(0, header.text.find_first_of("([")));
    std::vector<std::string_view> sharing;
    for (std::size_t column = 0; column < spec_.columns.size(); ++column) {
      const std::string name = spaced_words(spec_.columns[column].name);
      if (!found_.places[column] && (words.starts_with(name) || words.ends_with(name) ||
                                     (words.size() > 5 && name.find(words) != name.npos)))
        sharing.push_back(spec_.columns[column].name);
    }
    return sharing;
  }

  [[noreturn]] void refuse_missing() const {
    const std::string_view name = spec_.columns[spec_.needed[0]].name;
    const auto near = std::ranges::find_if(headers_, [&](const Header& header) {
      return std::ranges::count(near_misses(header), name) > 0;
    });
    throw InputError(fmt::format(
        "the header has no column \"{0}\", which is required. It has {1}; {2}", name, listed(),
        near == headers_.end() ? fmt::format("name the right one with --column {}=HEADER", name)
                               : fmt::format("if {} is meant, rename it or pass --column {}=HEADER",
                                             quote(near->text), name)));
  }

  void pass_over(std::size_t place) {
    found_.others.push_back(place);
    const Header& header = headers_[place];
    const auto rival = std::ranges::find_if(spec_.columns, [&](const ColumnSpec& column) {
      return header.fit(column) >= HeaderFit::with_unit;
    });
    // The caller may have chosen another header for an extra column, or none.
    const bool is_declined = std::ranges::any_of(spec_.extras, [&](const ColumnSpec& extra) {
      return header.fit(extra) != HeaderFit::none;
    });
    if (is_declined) return found_.unremarked.push_back(place);
    if (rival != spec_.columns.end()) {
      remarks_.notes.push_back(
          fmt::format("{} is ignored, since another column is {}", at(place), rival->name));
    } else if (const std::string hint = hint_for(header); !hint.empty()) {
      remarks_.warnings.push_back(fmt::format("{} is ignored: {}", at(place), hint));
    } else if (const auto names = near_misses(header); !names.empty()) {
      remarks_.warnings.push_back(fmt::format("{} is ignored; did you mean \"{}\"?", at(place),
                                              fmt::join(names, "\" or \"")));
    } else {
      found_.unremarked.push_back(place);
    }
  }

  const TableSpec& spec_;
  std::vector<Header> headers_;
  const std::function<std::string(std::size_t)>& column_name_;
  Remarks& remarks_;
  std::vector<char> taken_;    ///< by place
  std::vector<char> settled_;  ///< by extra column: the caller has said which it is
  Headers found_;
};

}  // namespace

std::optional<HeaderMeaning> header_meaning(std::string_view cell, const TableSpec& spec,
                                            const Renames& renames) {
  if (cell.empty()) return {};
  const Header header(cell);
  HeaderMeaning best{0, HeaderFit::none, false};
  for (std::size_t column = 0; column < spec.columns.size(); ++column) {
    const ColumnSpec& own = spec.columns[column];
    const HeaderFit fit = header.is_renamed_to(own, renames) ? HeaderFit::renamed : header.fit(own);
    if (fit > best.fit) best = {column, fit, header.is_symbol_of(own)};
  }
  return best.fit == HeaderFit::none ? std::nullopt : std::optional(best);
}

Headers match_headers(std::span<const std::string_view> cells, const TableSpec& spec,
                      const Renames& renames,
                      const std::function<std::string(std::size_t)>& column_name,
                      Remarks& remarks) {
  return Matcher(cells, spec, column_name, remarks).run(renames);
}

std::pair<bool, std::size_t> header_score(std::span<const std::string_view> cells,
                                          const TableSpec& spec, const Renames& renames) {
  const auto numbers = static_cast<std::size_t>(std::ranges::count_if(
      cells, [](std::string_view cell) { return read_sheet_number(cell).is_number(); }));
  std::vector<HeaderFit> fits(spec.columns.size(), HeaderFit::none);
  for (const std::string_view cell : cells) {
    if (cell.empty()) continue;
    const Header header(cell);
    for (std::size_t column = 0; column < fits.size(); ++column) {
      const ColumnSpec& own = spec.columns[column];
      HeaderFit fit = header.fit(own);
      // Beside a number, "A" is the name of a job and "Hours" a label in a title.
      if (numbers > 0 && (header.is_symbol_of(own) || fit == HeaderFit::synonym) &&
          2 * numbers >= cells.size() - 1)
        fit = HeaderFit::none;
      if (header.is_renamed_to(own, renames)) fit = HeaderFit::renamed;
      fits[column] = std::max(fits[column], fit);
    }
    if (header.stage(spec) > 0 && numbers == 0)
      fits[spec.needed[0]] = std::max(fits[spec.needed[0]], HeaderFit::synonym);
  }
  std::size_t score = 0;
  for (const HeaderFit fit : fits)
    score += fit == HeaderFit::none ? 0 : fit == HeaderFit::synonym ? 2 : 3;
  return {std::ranges::any_of(spec.needed,
                              [&](std::size_t column) { return fits[column] != HeaderFit::none; }),
          score};
}

}  // namespace duewin
