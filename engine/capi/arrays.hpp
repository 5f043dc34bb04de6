// Jobs and settings from the arrays of the C interface. Keys and sizes are checked here, values by
// validate(). All of these throw InputError.
#pragma once

#include <span>
#include <string>

#include "duewin/duewin.h"
#include "duewin/instance.hpp"

namespace duewin::capi {

using Arrays = std::span<const duewin_array>;

/// Checks that each has a key of its own, and its values. `name` is the argument's.
Arrays checked_arrays(const duewin_array* arrays, std::size_t count, const char* name);

/// Sets the keys that the columns have. Dates go by the calendar.
void read_columns(std::span<Job> jobs, Arrays columns, const std::optional<Calendar>& calendar);
std::vector<Job> new_jobs(std::size_t count, Arrays columns,
                          const std::optional<Calendar>& calendar);

void read_settings(Instance& instance, Arrays settings);

/// Empty for null, and with its NULs decoded.
std::string decoded_text(const char* text);

}  // namespace duewin::capi
