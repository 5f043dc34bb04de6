#include "arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>

#include "console.hpp"
#include "io/text.hpp"
#include "model/fields.hpp"
#include "model/id_list.hpp"
#include "model/limits.hpp"
#include "model/schema.hpp"
#include "read/json_document.hpp"
#include "read/settings.hpp"
#include "solver/methods.hpp"
#include "words.hpp"
#include "workbook/workbook.hpp"

namespace duewin::cli {
namespace {

using Text = const std::string&;

constexpr std::size_t kMaxRepeats = 10'000;

// CLI11 would wrap a negative count around and read "nan", so values are converted here.
template <class Number>
Number convert(std::string_view flag, std::string_view text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() ||
      !std::isfinite(static_cast<double>(value))) {
    throw InputError(fmt::format(
        "{} needs {}, but got {}", flag,
        std::is_integral_v<Number> ? "a whole number, at least 0" : "a number such as 2 or 0.5",
        quote(text)));
  }
  return value;
}

std::vector<std::size_t> split_counts(std::string_view flag, std::string_view text,
                                      char separator) {
  std::vector<std::size_t> values;
  for (std::size_t at = 0; at <= text.size();) {
    const std::size_t end = std::min(text.find(separator, at), text.size());
    values.push_back(convert<std::size_t>(flag, text.substr(at, end - at)));
    at = end + 1;
  }
  return values;
}

std::vector<std::size_t> counts(std::string_view flag, std::string_view text,
                                std::string_view form) {
  const char separator = form[form.find_first_of(",:")];
  if (std::count(text.begin(), text.end(), separator) !=
      std::count(form.begin(), form.end(), separator)) {
    throw InputError(fmt::format("{} needs {}, but got {}", flag, form, quote(text)));
  }
  return split_counts(flag, text, separator);
}

/// In MiB, or with a unit.
std::size_t bytes(std::string_view text) {
  const std::size_t digits = std::min(text.find_first_of("KMGTkmgt"), text.size());
  const std::string unit = CLI::detail::to_lower(std::string(text.substr(digits)));
  const std::size_t power = unit.empty() ? 2 : std::string_view("kmgt").find(unit[0]) + 1;
  const double size =
      convert<double>("--memory-limit", text.substr(0, digits)) * std::pow(1024, power);
  if (size < 0 || (unit.size() > 1 && unit.substr(1) != "b" && unit.substr(1) != "ib")) {
    throw InputError(
        fmt::format("--memory-limit needs a size such as 512M or 2G, but got {}", quote(text)));
  }
  return static_cast<std::size_t>(std::min(size, 1e18));
}

Json table_from(std::string_view flag, std::string_view text) {
  try {
    return parse_json(text, kMaxInstanceBytes);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", flag, error.what()));
  }
}

CLI::Option* option(CLI::App& app, Text flag, Text value, std::string_view help,
                    const std::function<void(Text)>& take) {
  return app.add_option_function<std::string>(flag, take, std::string(help))
      ->type_name(value)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

CLI::Option* path(CLI::App& app, Text flag, std::string_view help, std::optional<std::string>& to) {
  return option(app, flag, "FILE", help, [&to](Text text) { to = text; });
}

template <class Enum, std::size_t kSize>
CLI::Option* choice(CLI::App& app, Text flag, std::string_view help,
                    const std::array<std::string_view, kSize>& names, Enum& to) {
  return option(app, flag, fmt::format("{}", fmt::join(names, "|")), help,
                [flag, &names, &to](Text text) { to = choose<Enum>(flag, text, names); });
}

std::string flag_for(std::string_view name) {
  std::string flag = fmt::format("--{}", name);
  std::ranges::replace(flag, '_', '-');
  return flag;
}

Json time_or_date(Text flag, Text text) {
  return !read_sheet_number(text).is_number() && looks_like_date(text)
             ? Json(text)
             : Json(convert<double>(flag, text));
}

void add_calendar(CLI::App& app, LoadOptions& load, Text group) {
  for (const CalendarPart& part : kCalendarParts) {
    const std::string flag = flag_for(part.name);
    CLI::Option* added = option(app, flag, std::string(part.form), part.help, [&, flag](Text text) {
      add_calendar_setting(load.calendar, part.name,
                           trimmed(text).starts_with('{') ? table_from(flag, text) : Json(text));
    });
    added->trigger_on_parse(part.key() == "closed")->group(group);
  }
  choice(app, "--date-order", "Of day, month and year in a date such as 03/04/2027",
         kDateOrderNames, load.calendar.order)
      ->group(group);
}

void add_settings(CLI::App& app, LoadOptions& load) {
  const std::string group = "Settings (these override the file)";
  const auto set = [&load](Text name, const nlohmann::json& value) {
    if (add_calendar_setting(load.calendar, name, value)) return;
    try {
      Instance trial;
      apply_setting(trial, name, value);
    } catch (const DateError&) {
      // The calendar is not known until the file is read.
    }
    load.adjust = [before = load.adjust, name, value](Instance& instance, DateOrder order) {
      if (before) before(instance, order);
      apply_setting(instance, name, value, order);
    };
  };
  for (const Setting& setting : kSettings) {
    const std::string name(setting.name());
    const std::string flag = flag_for(name);
    if (std::holds_alternative<bool Instance::*>(setting.member)) {
      app.add_flag_function(
             fmt::format("{},!--no{}", flag, flag.substr(1)),
             [=](std::int64_t times) { set(name, times > 0); }, std::string(setting.help))
          ->group(group);
    } else if (std::holds_alternative<std::vector<std::string> Instance::*>(setting.member)) {
      option(app, flag, "ID,...", setting.help, [=](Text text) {
        set(name, split_ids(text));
      })->group(group);
    } else if (std::holds_alternative<MachineTimes Instance::*>(setting.member)) {
      option(app, flag, "TIME,...", setting.help, [=](Text text) {
        Json times = Json::array();
        for (Text time : dated_items(text)) times.push_back(time_or_date(flag, time));
        set(name, times.size() == 1 ? times[0] : times);
      })->group(group);
    } else if (std::holds_alternative<std::optional<Calendar> Instance::*>(setting.member)) {
      option(app, flag, "JSON|FILE", setting.help, [=](Text text) {
        set(name, text);
      })->group(group);
      add_calendar(app, load, group);
    } else if (setting.quantity == Quantity::text) {
      const bool is_name = std::holds_alternative<std::string Instance::*>(setting.member);
      option(app, flag, is_name ? "NAME" : "KIND", setting.help, [=](Text text) {
        set(name, text);
      })->group(group);
    } else if (std::holds_alternative<Changeover Instance::*>(setting.member)) {
      option(app, flag, "TIME|TABLE", setting.help, [=](Text text) {
        set(name, trimmed(text).starts_with('{') ? table_from(flag, text)
                                                 : Json(convert<double>(flag, text)));
      })->group(group);
    } else if (std::holds_alternative<std::optional<Window> Instance::*>(setting.member)) {
      option(app, flag, "FROM:TO", setting.help, [=](Text text) {
        if (!read_sheet_number(text).is_number() && !range_ends(text).empty())
          return set(name, text);
        const std::size_t colon = text.find(':');
        // Without a colon, both parts are the whole text.
        set(name, {convert<double>(flag, text.substr(0, colon)),
                   convert<double>(flag, text.substr(colon + 1))});
      })->group(group);
    } else {
      option(app, flag, setting.quantity == Quantity::prices ? "PRICE" : "NUMBER", setting.help,
             [=](Text text) { set(name, convert<double>(flag, text)); })
          ->group(group);
    }
  }
  path(app, "--positions", "A sheet of fees and weights by position", load.positions)->group(group);
}

void add_input(CLI::App& app, LoadOptions& load) {
  const std::string group = "Sheets";
  load.open_book = workbook::open;
  option(app, "--sheet", "NAME", "The sheet of a workbook that holds the jobs", [&](Text text) {
    load.tab = text;
  })->group(group);
  option(app, "--column", "KEY=HEADER",
         "Which column is which, such as time=Dauer; due= reads no due. May be repeated",
         [&](Text text) {
           const std::size_t equals = text.find('=');
           if (equals == std::string::npos)
             throw InputError(fmt::format(
                 "--column needs KEY=HEADER, such as time=Hours, but got {}", quote(text)));
           load.sheets.columns.emplace_back(column_key(text.substr(0, equals)),
                                            trimmed(std::string_view(text).substr(equals + 1)));
         })
      ->trigger_on_parse()
      ->group(group);
  choice(app, "--decimal", "The decimal mark in sheets", kDecimalNames, load.sheets.decimal)
      ->group(group);
  add_settings(app, load);
}

void check_threads(std::size_t threads) {
  if (threads > kMaxThreads)
    throw InputError(fmt::format("--threads must be at most {}", kMaxThreads));
}

CLI::Option* add_threads(CLI::App& app, Options& options) {
  return option(app, "--threads", "N", "Threads to use; 0, the default, is all cores",
                [&](Text text) {
                  options.threads = convert<std::size_t>("--threads", text);
                  check_threads(options.threads);
                });
}

void add_gap_and_memory(CLI::App& app, Options& options, Text group) {
  option(app, "--gap", "G", "Stop within this share of the optimum (0.01 is 1%)", [&](Text text) {
    options.gap = convert<double>("--gap", text);
    if (options.gap < 0 || options.gap > 1)
      throw InputError("--gap must be from 0 to 1 (0.01 is 1%)");
  })->group(group);
  option(app, "--memory-limit", "SIZE",
         "For stored cost matrices, in MiB or as 512M, 2G; the default is 256M",
         [&](Text text) { options.memory_limit = bytes(text); })
      ->group(group);
}

void add_search(CLI::App& app, Options& options) {
  const std::string group = "Search";
  add_threads(app, options)->group(group);
  choice(app, "--method", "bounded, the default, or the slow reference", kMethodNames,
         options.method)
      ->group(group);
  option(app, "--time-limit", "SECONDS", "Stop with the best schedule so far", [&](Text text) {
    options.time_limit = convert<double>("--time-limit", text);
    if (*options.time_limit < 0) throw InputError("--time-limit must be at least 0");
  })->group(group);
  add_gap_and_memory(app, options, group);
}

std::string help_on_job_keys() {
  std::string text = "A job's keys, which are also the columns of a sheet:\n";
  text += fmt::format("  {:28}{}\n", "id", "Its name; the default is J1, J2, ...");
  const auto add = [&](const auto& field) {
    text += fmt::format("  {:28}{}\n", field.name, field.help);
  };
  std::ranges::for_each(kJobFields, add);
  for_job_sequences(add);
  return text;
}

void add_solve(CLI::App& app, Arguments& to) {
  app.footer(help_on_job_keys() + '\n' + app.get_footer());
  app.add_option("file", to.file, "A JSON instance, or jobs as CSV or .xlsx; - is standard input")
      ->required();
  app.add_flag("--json", to.json, "Print the result as JSON");
  path(app, "-o,--output", "Write the result to a .json, .csv or .xlsx file", to.output);
  path(app, "--report", "Write a page with a Gantt chart", to.report);
  path(app, "--certificate", "Write a proof of optimality for duewin verify", to.certificate);
  option(app, "--tradeoff", "[FROM:TO]",
         "Also give the least cost for each number of jobs in-house",
         [&](Text text) {
           const auto range = text.empty() ? std::vector<std::size_t>{0, kMaxJobs}
                                           : counts("--tradeoff", text, "FROM:TO");
           to.options.tradeoff = {range[0], range[1]};
         })
      ->expected(0, 1);
  app.add_flag("--break-even", to.options.break_even,
               "Also give each job's outsourcing cost at which making and buying it cost the same");
  option(app, "--previous", "PLAN", "Among equally cheap plans, stay close to this one",
         [&](Text text) { to.previous = text; });
  app.add_flag("-v,--verbose", to.verbose, "Log the search, and what each of its techniques did")
      ->excludes(app.add_flag("-q,--quiet", to.quiet, "Show no progress, notes or warnings"));
  add_input(app, to.load);
  add_search(app, to.options);
  option(app, "--cutoff", "COST", "Stop as soon as no plan can cost less than this",
         [&](Text text) { to.options.cutoff = convert<double>("--cutoff", text); })
      ->group("Search");
  option(app, "--cell", "C,K,W", "Keep C jobs, with the window from the K-th to the W-th",
         [&](Text text) {
           const auto cell = counts("--cell", text, "C,K,W");
           to.options.cell = {cell[0], cell[1], cell[2]};
         })
      ->group("Search");
}

void add_verify(CLI::App& app, Arguments& to) {
  app.add_option("file", to.file, "The instance")->required();
  app.add_option("result", to.result_file, "The result as JSON, or a plan as a sheet")->required();
  path(app, "--certificate", "Also check this proof of optimality", to.certificate);
  app.add_flag("--json", to.json, "Print the verdict and the comparison as JSON");
  path(app, "--report", "Write a page with the plan and where it loses", to.report);
  app.add_flag_function(
      "--compare,!--no-compare", [&](std::int64_t times) { to.compare = times > 0; },
      "Solve too, and say where the plan loses; the default for a sheet, --json and --report");
  add_input(app, to.load);
  add_search(app, to.options);
}

void add_family(CLI::App& app, Arguments& to, Text help_on_jobs) {
  option(app, "--jobs", "N", help_on_jobs,
         [&](Text text) { to.jobs = convert<std::size_t>("--jobs", text); });
  option(app, "--seed", "S", "The default is 1",
         [&](Text text) { to.seed = convert<std::uint64_t>("--seed", text); });
  option(app, "--family", fmt::format("{}", fmt::join(all_family_names(), "|")),
         "The default is published; the last four are order books", [&](Text text) {
           choice_index("--family", text, all_family_names());
           to.family = text;
         });
}

void add_generate(CLI::App& app, Arguments& to) {
  add_family(app, to, "The number of jobs");
  app.get_option("--jobs")->required();
  choice(app, "--window", "The default is common", kWindowNames, to.window);
  choice(app, "--processing", "The default is linear; order books have fixed times",
         kProcessingNames, to.processing);
  path(app, "-o,--output", "Write the instance to a file", to.output);
}

void add_batch(CLI::App& app, Arguments& to) {
  app.add_option("files", to.files,
                 "The instances: files, JSON Lines, folders, or - for standard input")
      ->required();
  CLI::Option* output = path(
      app, "-o,--output", "Write the results, one JSON object per line, as they finish", to.output);
  app.add_flag("--resume", to.resume, "Keep the results that the output file already has")
      ->needs(output);
  app.add_flag("--costs-only", to.costs_only, "Write each result's costs, but not its plan");
  app.add_flag("--json", to.json, "A batch always writes JSON");
  app.add_flag("-q,--quiet", to.quiet, "Show no progress");
  add_input(app, to.load);
  add_search(app, to.options);
}

/// CLI11's own exclusions would fill the help with every setting's name.
void check_one_source(const CLI::App& app, const Arguments& to) {
  const std::string& general = app.get_option("--paper")->get_group();
  for (const CLI::Option* given : app.parse_order()) {
    const std::string name = given->get_name();
    const bool generates = name == "--jobs" || name == "--family";
    if (to.paper && (generates || name == "file" || given->get_group() != general))
      throw InputError(
          fmt::format("--paper has its own instances and settings, and takes no {}", name));
    if (!to.file.empty() && (generates || name == "--seed"))
      throw InputError(fmt::format("{} is for a generated instance, but a file is given", name));
  }
}

void add_bench(CLI::App& app, Arguments& to) {
  app.add_option_function<std::string>(
      "file",
      [&](Text text) {
        if (text.empty()) throw InputError("the name of the file is empty");
        to.file = text;
      },
      "The instance; without one, it is generated");
  add_family(app, to, fmt::format("The number of jobs to generate; the default is {}", to.jobs));
  option(app, "--threads", "N,...", "The default is 1, 2, 4, ... up to all cores", [&](Text text) {
    to.thread_counts = split_counts("--threads", text, ',');
    std::ranges::for_each(to.thread_counts, check_threads);
  });
  option(app, "--repeats", "N", "The default is 5; with --paper, 20 instances", [&](Text text) {
    to.repeats = convert<std::size_t>("--repeats", text);
    if (to.repeats == 0U || to.repeats > kMaxRepeats)
      throw InputError(fmt::format("--repeats must be from 1 to {}", kMaxRepeats));
  });
  option(app, "--exhaustive-limit", "SECONDS",
         "Skip the exhaustive method if a solve takes longer; the default is 2, with --paper 0.1",
         [&](Text text) {
           to.exhaustive_limit = convert<double>("--exhaustive-limit", text);
           if (to.exhaustive_limit < 0) throw InputError("--exhaustive-limit must be at least 0");
         });
  app.add_flag("--paper", to.paper,
               "Repeat Table 8 of Bai et al. (2024), by default on one thread");
  app.add_flag("--json", to.json, "Print JSON in place of the table");
  path(app, "-o,--output", "Write a .json file, or a plot as .svg", to.output);
  app.add_flag("-q,--quiet", to.quiet, "Show no progress, notes or warnings");
  add_input(app, to.load);
  add_gap_and_memory(app, to.options, "Search");
  // These two settings also say what to generate.
  app.get_option("--window")->each([&](Text text) {
    to.window = choose<WindowKind>("--window", text, kWindowNames);
  });
  app.get_option("--processing")->each([&](Text text) {
    to.processing = choose<Processing>("--processing", text, kProcessingNames);
  });
  app.parse_complete_callback([&] { check_one_source(app, to); });
}

}  // namespace

Command parse_arguments(int argc, char** argv, Arguments& arguments) {
  CLI::App app(
      "duewin finds the cheapest plan for a shop: which jobs to outsource, the order and\n"
      "resources of the rest, and the delivery window to promise. With due dates or weights\n"
      "per job, changeovers, several machines or stages, it gives a plan and a lower bound.",
      "duewin");
  app.set_version_flag("--version", fmt::format("duewin {}", version()));
  app.footer(
      "Exit status: 0 a result, 1 verify refutes or bench finds costs that disagree,\n2 bad input "
      "or usage, 3 no plan keeps the caps, 130 interrupted.");
  app.require_subcommand(0, 1);
  Command command = nullptr;
  const auto add = [&](Text name, Text help, void (*describe)(CLI::App&, Arguments&), Command run) {
    describe(*app.add_subcommand(name, help)->callback([&command, run] { command = run; }),
             arguments);
  };
  add("solve", "Find the optimal schedule", add_solve, solve_command);
  add("verify", "Check a result from any program, or price a plan of your own", add_verify,
      verify_command);
  add("generate", "Print a seeded benchmark instance", add_generate, generate_command);
  add("batch", "Solve many instances in parallel", add_batch, batch_command);
  add("bench", "Time the methods over numbers of threads", add_bench, bench_command);
  try {
    app.parse(checked_words(app, argc, argv));
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    print(text.str());
    return nullptr;
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see duewin --help", error.what()));
  }
  if (command == nullptr)
    throw InputError("name a command: solve, verify, generate, batch or bench; see duewin --help");
  Options asked = arguments.options;
  asked.certificate = arguments.certificate.has_value();
  arguments.load.suits_options = [asked](const Instance& instance) { method_for(instance, asked); };
  return command;
}

}  // namespace duewin::cli
