// Every setting of an instance and every key of a job, each in one entry.
//
// Validation, JSON, sheets, flags, Python's keywords, a result's record of its settings and the
// fingerprint all go through these tables. An entry's default is that of the member of the
// public struct that it points to. docs/extending.md walks through adding one.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"
#include "model/caps.hpp"
#include "model/limits.hpp"

namespace duewin {

/// What a value stands for. Times may have a unit or be durations, and only shares may be
/// percentages. Prices are per time unit, and easily mistaken for times.
enum class Quantity : std::uint8_t { amounts, money, prices, shares, times, text };

/// Whether a time may be given as a date. A whole day is then its end if the time is `due`, and its
/// beginning if it is an `earliest` one, which is also never before the calendar's start.
enum class Dated : std::uint8_t { no, due, earliest };

/// The range of a number. Unless an entry says otherwise, it is 0 or from 1e-50 to 1e50.
struct Allowed {
  bool above_zero = false;
  std::optional<Window> between;  ///< in place of the usual range
  std::string_view advice;        ///< for a number outside it
  bool any_sign = false;          ///< the usual range holds for its size

  /// What is wrong with the value, to follow its name; empty if nothing is.
  std::string fault_in(double value) const {
    if (any_sign && value < 0 && value >= -kMaxMagnitude) value = -value;
    const bool fine = between ? between->start <= value && value <= between->end
                              : (value >= 1 / kMaxMagnitude && value <= kMaxMagnitude) ||
                                    (value == 0 && !above_zero);
    return fine ? std::string() : in_words(value);
  }

 private:
  std::string in_words(double value) const;
};

/// Where a setting is written even if it has its default. Checkpoints are named after an instance's
/// JSON text, so a new setting must not be `everywhere`.
enum class Shown : std::uint8_t { if_set, in_results_of_books, in_results, everywhere };

struct Setting {
  /// In an instance file. Those of Weights and Positions stand in objects of their own.
  std::string_view key;
  std::variant<double Instance::*, std::optional<double> Instance::*, std::size_t Instance::*,
               std::optional<std::size_t> Instance::*, bool Instance::*, WindowKind Instance::*,
               Processing Instance::*, std::optional<Window> Instance::*, std::string Instance::*,
               Changeover Instance::*, MachineTimes Instance::*,
               std::vector<std::string> Instance::*, std::optional<Calendar> Instance::*,
               double Weights::*, PositionWeight Positions::*>
      member;
  std::string_view help;
  Quantity quantity = Quantity::amounts;
  Shown shown = Shown::if_set;
  Allowed allowed;
  std::string_view alias;  ///< its name as a flag or keyword, if that is not its key
  /// It is not of the first releases, which solved a sheet whatever that said about it.
  bool came_later = false;
  bool is_for_books = false;

  constexpr std::string_view name() const { return alias.empty() ? key : alias; }
  /// The key of the object that holds it; empty at the top level.
  constexpr std::string_view group() const {
    return std::holds_alternative<double Weights::*>(member)             ? "weights"
           : std::holds_alternative<PositionWeight Positions::*>(member) ? "positions"
                                                                         : "";
  }
  /// As messages name it, such as weights.resource.
  std::string path() const;

  /// Calls use(value) with its member of the instance, which may be const or not.
  template <class AnyInstance, class Use>
  decltype(auto) visit(AnyInstance& instance, Use use) const {
    return std::visit(
        [&]<class Value, class Owner>(Value Owner::*own) {
          if constexpr (std::is_same_v<Owner, Weights>) {
            return use(instance.weights.*own);
          } else if constexpr (std::is_same_v<Owner, Positions>) {
            return use(instance.positions.*own);
          } else {
            return use(instance.*own);
          }
        },
        member);
  }

  /// Nothing if it is absent. A choice is given by its name, a table by a fingerprint, and a
  /// calendar as JSON.
  std::optional<SettingValue> value_in(const Instance& instance) const;
  bool has_default(const Instance& instance) const;
  void copy(const Instance& from, Instance& to) const;
};

constexpr Setting cap_setting(Measure measure, std::string_view help, Quantity quantity) {
  return {kCapFields[measure].name, kCapFields[measure].member, help, quantity};
}

constexpr Setting later(Setting setting) {
  setting.came_later = true;
  return setting;
}

constexpr Setting for_books(Setting setting) {
  setting.is_for_books = true;
  return later(setting);
}

/// In the order of an instance file.
inline constexpr std::array kSettings{
    Setting{"window", &Instance::window,
            "common (one window for all jobs) or slack (shifted by each job's time)",
            Quantity::text, Shown::everywhere},
    Setting{"due_date", &Instance::due_date,
            "Promise one date in place of a window; duewin chooses the date. For a given one, use "
            "--agreed-window",
            Quantity::text, Shown::in_results},
    Setting{"processing", &Instance::processing,
            "How resource shortens a job: fixed (not at all), linear or convex; or proportional, "
            "where a job's time is its rate times its start",
            Quantity::text, Shown::everywhere},
    Setting{"delivery_rate", &Instance::delivery_rate,
            "Delivery time per time unit that a job waited", Quantity::shares, Shown::everywhere},
    Setting{"convex_exponent", &Instance::convex_exponent,
            "m in the convex time (base time / resource)^m", Quantity::amounts, Shown::in_results,
            Allowed{.between = Window{1 / kMaxConvexExponent, kMaxConvexExponent}}},
    Setting{"deterioration", &Instance::deterioration,
            "Extra time of a job per time unit that the machine has worked before it",
            Quantity::shares, Shown::in_results},
    Setting{"start_time", &Instance::start_time,
            "When the first job starts, under proportional processing; the default is 1",
            Quantity::times, Shown::if_set, Allowed{.above_zero = true}},
    Setting{"min_in_house", &Instance::min_in_house, "Keep at least this many jobs in-house",
            Quantity::amounts, Shown::in_results},
    Setting{"max_in_house", &Instance::max_in_house, "Keep at most this many jobs in-house"},
    cap_setting(kResourceSpend, "Spend at most this on resource", Quantity::money),
    cap_setting(kOutsourcingSpend, "Spend at most this on outsourcing", Quantity::money),
    cap_setting(kSchedulingCost, "Pay at most this for fees, earliness, tardiness and the window",
                Quantity::money),
    cap_setting(kMachineTime, "Run the machine for at most this long", Quantity::times),
    cap_setting(kWindowSize, "Promise a window of at most this length", Quantity::times),
    Setting{"agreed_window", &Instance::agreed_window,
            "The window that is already promised, or one date; the machine may then start later "
            "than at 0",
            Quantity::times, Shown::if_set, Allowed{.any_sign = true}},
    for_books({"machines", &Instance::machines, "The number of identical machines, side by side",
               Quantity::amounts, Shown::in_results_of_books,
               Allowed{.between = Window{1, kMaxMachines}}}),
    for_books({"changeover", &Instance::changeover,
               R"(Time between jobs of different families, or a table {"from": {"to": time}})",
               Quantity::times}),
    for_books({"start_family", &Instance::start_family,
               "The family that every machine is set up for at first", Quantity::text}),
    later({"machine_rate", &Instance::machine_rate, "Cost per time unit of processing",
           Quantity::prices}),
    for_books({"available_from", &Instance::available_from,
               "When the machines are free: one time, or one for each, with commas between",
               Quantity::times}),
    for_books({"frozen", &Instance::frozen,
               "The ids of jobs that run first, in this order, with commas between",
               Quantity::text}),
    later({"jobs_done", &Instance::jobs_done,
           "How many jobs each machine has made before; learning goes on from there",
           Quantity::amounts, Shown::if_set, Allowed{.between = Window{0, kMaxJobsDone}}}),
    later(
        {"calendar", &Instance::calendar,
         R"(Working days and hours, as JSON such as {"start": "2027-01-04T07:00"} or a file of it)",
         Quantity::text}),

    Setting{"window_start", &Weights::window_start,
            "A price, not a time: per job and time unit until the window opens. For given times, "
            "use --agreed-window",
            Quantity::prices, Shown::everywhere},
    Setting{"window_size", &Weights::window_size,
            "A price, not a time: per job and time unit that the window is open. For given times, "
            "use --agreed-window",
            Quantity::prices, Shown::everywhere},
    Setting{"resource", &Weights::resource, "Factor on all resource costs", Quantity::shares,
            Shown::everywhere, Allowed{}, "resource_weight"},
    Setting{"outsourcing", &Weights::outsourcing, "Factor on all outsourcing costs",
            Quantity::shares, Shown::everywhere, Allowed{}, "outsourcing_weight"},
    Setting{"scheduling", &Weights::scheduling,
            "Factor on all fees, earliness, tardiness and window costs", Quantity::shares,
            Shown::in_results, Allowed{}, "scheduling_weight"},

    Setting{"early_fee", &Positions::early_fee, "Fee for a job that is early", Quantity::amounts,
            Shown::everywhere},
    Setting{"tardy_fee", &Positions::tardy_fee, "Fee for a job that is tardy", Quantity::amounts,
            Shown::everywhere},
    Setting{"earliness", &Positions::earliness, "Cost per time unit that a job is early",
            Quantity::amounts, Shown::everywhere},
    Setting{"tardiness", &Positions::tardiness, "Cost per time unit that a job is tardy",
            Quantity::amounts, Shown::everywhere},
    later({"time_factor", &Positions::time_factor, "Factor on a job's time, before resource",
           Quantity::shares, Shown::if_set, Allowed{.above_zero = true}}),
};

/// The settings of the object "positions", in the order of kSettings.
struct PositionField {
  std::string_view name;
  PositionWeight Positions::*member;
};
std::vector<PositionField> position_fields();

/// An instance with the same settings and no jobs.
Instance without_jobs(const Instance& instance);

/// A job's number. Exactly one of the two members is set; a plain one is 0 by default, and an
/// optional one absent.
struct JobField {
  std::string_view name;
  double Job::*plain;
  std::optional<double> Job::*optional;
  std::string_view help;
  Quantity quantity = Quantity::amounts;
  Allowed allowed;
  Dated dated = Dated::no;

  /// Nothing if it has its default.
  std::optional<double> stated(const Job& job) const {
    if (plain == nullptr) return job.*optional;
    return job.*plain != 0 ? std::optional(job.*plain) : std::nullopt;
  }
  void set(Job& job, double value) const {
    if (plain != nullptr) {
      job.*plain = value;
    } else {
      job.*optional = value;
    }
  }
};

/// In the order of an instance file.
inline constexpr std::array kJobFields{
    JobField{"time", &Job::time, nullptr, "Its time on the machine, before learning and resource",
             Quantity::times, Allowed{.above_zero = true}},
    JobField{"learning", &Job::learning, nullptr,
             "Its time is multiplied by its position to this power", Quantity::amounts,
             Allowed{.between = Window{-kMaxLearning, kMaxLearning},
                     .advice = ". It is an exponent, not a percentage"}},
    JobField{"compression", &Job::compression, nullptr,
             "Time saved per unit of resource, under linear processing", Quantity::times},
    JobField{"min_resource", &Job::min_resource, nullptr, "The least resource that it gets"},
    JobField{"max_resource", nullptr, &Job::max_resource, "The most resource that it may get"},
    JobField{"resource_cost", &Job::resource_cost, nullptr, "Cost per unit of resource"},
    JobField{"outsourcing_cost", nullptr, &Job::outsourcing_cost,
             "What outsourcing it costs; without that it stays in-house", Quantity::money},
    JobField{"learning_floor", &Job::learning_floor, nullptr,
             "Learning leaves at least this share of its time", Quantity::shares,
             Allowed{.between = Window{0, 1}}},
    JobField{"deterioration", nullptr, &Job::deterioration,
             "Its rate under proportional processing, in place of a time", Quantity::shares,
             Allowed{.above_zero = true}},

    JobField{"in_house_cost", &Job::in_house_cost, nullptr, "What making it costs",
             Quantity::money},

    JobField{"earliness_cost", nullptr, &Job::earliness_cost,
             "Its own cost per time unit that it is early"},
    JobField{"tardiness_cost", nullptr, &Job::tardiness_cost,
             "Its own cost per time unit that it is tardy"},
    JobField{"early_fee", nullptr, &Job::early_fee, "Its own fee if it is early", Quantity::money},
    JobField{"tardy_fee", nullptr, &Job::tardy_fee, "Its own fee if it is tardy", Quantity::money},
    JobField{"due", nullptr, &Job::due, "Its own due date; below 0 if it is overdue already",
             Quantity::times, Allowed{.between = Window{-kMaxMagnitude, kMaxMagnitude}},
             Dated::due},
    JobField{"due_width", &Job::due_width, nullptr,
             "How long before its due date it is already on time", Quantity::times},
    JobField{"release", &Job::release, nullptr, "When it, or its changeover, may begin",
             Quantity::times, Allowed{}, Dated::earliest},
};

/// The numbers of the first releases, and those that came later; sheets treat them differently.
inline constexpr auto kBasicJobFields = std::span(kJobFields).first<9>();
inline constexpr auto kLaterJobFields = std::span(kJobFields).subspan<kBasicJobFields.size()>();
/// The numbers that any job may have, and those that make an order book.
inline constexpr auto kCommonJobFields = std::span(kJobFields).first<10>();
inline constexpr auto kBookJobFields = std::span(kJobFields).subspan<kCommonJobFields.size()>();

/// A job's key that is not one number. It is empty by default, and is for order books.
template <class Value>
struct JobSequence {
  std::string_view name;
  Value Job::*member;
  std::string_view help;
};

inline constexpr std::array kJobTexts{
    JobSequence<std::string>{"family", &Job::family, "Its kind of product, for changeovers"}};
inline constexpr std::array kJobLists{JobSequence<std::vector<double>>{
    "times", &Job::times,
    "In a flow shop, its time at each stage; in a sheet, time 1, time 2, ..."}};
inline constexpr std::array kJobSets{JobSequence<std::vector<std::size_t>>{
    "machine", &Job::machine, "The number of its machine, from 1, or a list of those it may use"}};

/// Calls use(field) with each entry of those three.
template <class Use>
void for_job_sequences(Use use) {
  for (const auto& field : kJobTexts) use(field);
  for (const auto& field : kJobLists) use(field);
  for (const auto& field : kJobSets) use(field);
}

/// The names of all four tables.
std::vector<std::string_view> job_keys();

/// The first key of order books that the job states; empty if there is none. It is quick, so that
/// the other models need not go through those keys one by one.
inline std::string_view first_book_field(const Job& job) {
#pragma GCC unroll 16
  for (const JobField& field : kBookJobFields) {
    if (field.plain != nullptr ? job.*field.plain != 0 : (job.*field.optional).has_value())
      return field.name;
  }
  std::string_view name;
  for_job_sequences([&](const auto& field) {
    if (name.empty() && !(job.*field.member).empty()) name = field.name;
  });
  return name;
}

/// The numbers that the job may have stated.
inline std::span<const JobField> fields_of(const Job& job) {
  return std::span(kJobFields)
      .first(first_book_field(job).empty() ? kCommonJobFields.size() : kJobFields.size());
}

}  // namespace duewin
