#pragma once

#include <string>
#include <vector>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"
#include "model/plan.hpp"

namespace duewin {

/// Warnings about a valid instance that is likely not what its author means.
std::vector<std::string> advice_on(const Instance& instance);

/// Adds what is surprising about the resources of the plan that the result describes.
void warn_about_resources(const Instance& instance, const Plan& plan, Result& result);

}  // namespace duewin
