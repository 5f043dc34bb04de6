// What a plan uses, and the caps on that.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "duewin/instance.hpp"

namespace duewin {

/// The first five have caps of their own.
enum Measure : std::uint8_t {
  kResourceSpend,
  kOutsourcingSpend,
  kSchedulingCost,
  kMachineTime,
  kWindowSize,
  kWindowStart,  ///< after the machine's start; an agreed window caps it
  kLargeOut,     ///< this and the next are for positional/caps/rules.hpp alone
  kLargeIn,
  kMaking,  ///< the sum of in_house_cost, which has no cap
  kMeasures
};

/// One number per measure.
using Uses = std::array<double, kMeasures>;

struct CapField {
  std::string_view name;
  std::string_view label;     ///< for people
  std::string_view one_more;  ///< a further unit, in words
  std::optional<double> Instance::*member;
};

/// In the order of the measures.
inline constexpr std::array<CapField, 5> kCapFields{{
    {"max_resource_spend", "Resource spend", "one more unit to spend on resource",
     &Instance::max_resource_spend},
    {"max_outsourcing_spend", "Outsourcing spend", "one more unit to spend on outsourcing",
     &Instance::max_outsourcing_spend},
    {"max_scheduling_cost", "Scheduling cost", "one more unit of scheduling cost",
     &Instance::max_scheduling_cost},
    {"max_machine_time", "Machine time", "one more unit of machine time",
     &Instance::max_machine_time},
    {"max_window_size", "Window size", "a window one unit wider", &Instance::max_window_size},
}};

/// The key must be that of a cap.
inline Measure measure_of(std::string_view cap) {
  return static_cast<Measure>(std::ranges::find(kCapFields, cap, &CapField::name) -
                              kCapFields.begin());
}

/// The key of the instance's first cap or of its agreed window; empty if it has neither.
inline std::string_view first_cap(const Instance& instance) {
  for (const CapField& field : kCapFields) {
    if (instance.*field.member) return field.name;
  }
  return instance.agreed_window ? "agreed_window" : "";
}

inline bool is_capped(const Instance& instance) {
  return !first_cap(instance).empty();
}

}  // namespace duewin
