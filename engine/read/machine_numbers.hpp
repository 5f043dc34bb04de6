#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace duewin {

/// The machines that a cell names, such as "2", "M2", "1, 3" or "Machine 1-3". There are none in an
/// empty cell or in "any". Throws InputError, which begins with the text.
std::vector<std::size_t> machine_numbers(std::string_view cell);

}  // namespace duewin
