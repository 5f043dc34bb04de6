// The rules of docs/model.md on an instance's values.
#pragma once

#include "duewin/instance.hpp"

namespace duewin {

/// Throws InputError at the first broken rule. The public validate() also asks whether a method can
/// solve the instance, and gives advice.
void check_instance(const Instance& instance);

/// The same after an edit of a valid instance that has left its ids unique. Only the jobs from
/// `first` to before `last` have changed, unless the settings have; it is then to be all of them.
void check_edited(const Instance& instance, std::size_t first, std::size_t last);

}  // namespace duewin
