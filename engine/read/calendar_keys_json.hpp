// A calendar's keys, and dates in place of times, as JSON has them.
#pragma once

#include <optional>
#include <vector>

#include "read/dating.hpp"
#include "read/json_document.hpp"

namespace duewin {

/// Nothing for null.
std::optional<CalendarDraft> calendar_from(const Entry& entry, DateOrder order);

/// Of entries that are each a number of hours or a date: its span, as Dating has it.
std::vector<Window> spans_from(const std::vector<Entry>& entries, const Dating& dating);

}  // namespace duewin
