#include "words.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"

namespace duewin::cli {
namespace {

bool is_numeric(const std::string& word) {
  return word.find_first_not_of("0123456789:,.-") == std::string::npos && word != "-" &&
         word != "--";
}

[[noreturn]] void refuse_unknown(std::string_view kind, std::string_view word,
                                 const std::vector<std::string>& known) {
  const std::vector<std::string_view> names(known.begin(), known.end());
  const auto near = near_name(word, names);
  throw InputError(fmt::format("there is no {} {}{} See duewin --help", kind, printable(word),
                               near ? fmt::format("; did you mean {}?", *near) : "."));
}

const CLI::App* command_named(const CLI::App& app, const std::string& word) {
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands({})) {
    if (names.emplace_back(command->get_name()) == word) return command;
  }
  refuse_unknown("command", word, names);
}

const CLI::Option& flag_named(const CLI::App& command, const std::string& flag) {
  if (const CLI::Option* option = command.get_option_no_throw(flag)) return *option;
  std::vector<std::string> names;
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  refuse_unknown("flag", flag, names);
}

/// `value` is what follows "=" in the flag's own word.
void check_flag(const CLI::Option& option, const std::string& flag,
                const std::optional<std::string>& value, const std::string& next) {
  if (option.get_items_expected_max() > 0) {
    // CLI11 would take the next word, and that may be a file to overwrite.
    if (value ? value->empty() : option.get_expected_min() > 0 && next.starts_with("--"))
      throw InputError(fmt::format("{} needs a value, but has none", flag));
    return;
  }
  const bool is_date = flag.ends_with("due-date");
  const std::vector<std::string> answers{"true", "false", "yes", "no", "on", "off",
                                         "1",    "0",     "t",   "f",  "y",  "n"};
  const bool stray = !value && is_date && !next.empty() && is_numeric(next) &&
                     CLI::detail::check_path(next.c_str()) != CLI::detail::path_type::file;
  if (!stray && (!value || std::ranges::count(answers, CLI::detail::to_lower(*value)) > 0)) return;
  throw InputError(fmt::format(
      "{} is a switch and takes no value such as {}{}", flag, quote(value.value_or(next)),
      is_date
          ? ": it lets duewin choose one date. For a date that is given, use --agreed-window DATE"
          : ""));
}

}  // namespace

std::vector<std::string> checked_words(const CLI::App& app, int argc, char** argv) {
  std::vector<std::string> words(argv + 1, argv + argc);
  const CLI::App* command =
      words.empty() || words[0].starts_with('-') ? nullptr : command_named(app, words[0]);
  for (std::size_t i = 1; command != nullptr && i < words.size() && words[i] != "--"; ++i) {
    const std::string next = i + 1 < words.size() ? words[i + 1] : "";
    if (words[i] != "-o" && !words[i].starts_with("--")) continue;
    const std::size_t equals = words[i].find('=');
    const std::string flag = words[i].substr(0, equals);
    if (flag == "--version") continue;
    check_flag(
        flag_named(*command, flag), flag,
        equals == std::string::npos ? std::nullopt : std::optional(words[i].substr(equals + 1)),
        next);
    // Its range is optional, so it must not swallow a file name that follows.
    if (words[i] == "--tradeoff" && !next.empty() && !is_numeric(next))
      words[i] += fmt::format("=0:{}", kMaxJobs);
  }
  std::ranges::reverse(words);
  return words;
}

}  // namespace duewin::cli
