// What the decisions in a file cost, given that the file has rounded them.
#pragma once

#include "model/schedule.hpp"

namespace duewin {

/// A few plans may round to the same numbers, and differ in a fee. This describes the first of them
/// that keeps the caps and costs `objective`, which may be NaN; or else the cheapest. Each is a
/// plan that the instance allows, so none costs less than the optimum.
Result describe_as_meant(const Instance& instance, const Plan& plan, const StatedWindow& stated,
                         double objective);

}  // namespace duewin
