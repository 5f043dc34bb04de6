#pragma once

#include <string>
#include <vector>

#include "duewin/instance.hpp"

namespace duewin {

/// Warnings about a valid instance that is likely not what its author means.
std::vector<std::string> advice_on(const Instance& instance);

}  // namespace duewin
