// A list of ids as one line of text, for flags, cells and a result's settings. Commas part the ids.
// One that holds a comma or a quote, or has a space at an end, stands in quotes, as in a CSV file.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace duewin {

std::string joined_ids(std::span<const std::string> ids);

/// Spaces around an id are dropped, and so are empty ids.
std::vector<std::string> split_ids(std::string_view text);

}  // namespace duewin
