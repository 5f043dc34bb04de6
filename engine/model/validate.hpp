// The rules of docs/model.md on an instance's values.
#pragma once

#include "duewin/instance.hpp"

namespace duewin {

/// Throws InputError at the first broken rule. The public validate() also asks whether a method can
/// solve the instance, and gives advice.
void check_instance(const Instance& instance);

}  // namespace duewin
