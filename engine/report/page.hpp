// What every report is made of. A page has no script and loads nothing, so it can be mailed,
// printed and archived.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "duewin/calendar.hpp"

namespace duewin {

/// With commas between thousands.
std::string count_text(std::size_t count);

/// `head` and `foot` are the cells of one row each, as HTML.
std::string html_table(std::string_view id, std::string_view head, std::string_view rows,
                       std::string_view foot = "");

std::string banners(std::span<const std::string> warnings);

/// Only the body is HTML already. The notes come after it.
std::string whole_page(std::string_view title, std::string_view body,
                       std::span<const std::string> notes, const std::optional<Calendar>& calendar);

}  // namespace duewin
