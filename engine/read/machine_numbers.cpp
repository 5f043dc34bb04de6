#include "read/machine_numbers.hpp"

#include <algorithm>

#include "calendar/date_words.hpp"
#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"

namespace duewin {

std::vector<std::size_t> machine_numbers(std::string_view cell) {
  std::vector<std::size_t> machines;
  if (const std::string key = squeezed(cell); key.empty() || key == "any" || key == "all")
    return machines;
  const auto refuse = [&] {
    throw InputError(quote(cell) + " is not a machine's number from 1, or a list such as 1,3");
  };
  // "Lathe 1" and "Mill 1" are two machines, so no other words may stand beside the numbers.
  constexpr auto kPlain =
      std::to_array<std::string_view>({"m", "mc", "machine", "machines", "no", "or", "and"});
  std::string marks;
  bool follows_number = false;
  for (const DateWord& word : date_words(cell)) {
    if (follows_number || machines.empty() == word.number.has_value()) marks = word.before;
    if (!word.number) {
      if (std::ranges::count(kPlain, word.text) == 0) refuse();
      follows_number = false;
      continue;
    }
    const std::size_t number = *word.number;
    const bool is_range = marks == "-" && !machines.empty();
    const bool is_signed = marks == "-" && machines.empty() && trimmed(cell).starts_with('-');
    if (number < 1 || number > kMaxMachines || is_signed || (follows_number && marks == ".") ||
        (is_range && number <= machines.back()))
      refuse();
    while (is_range && machines.back() + 1 < number) machines.push_back(machines.back() + 1);
    machines.push_back(number);
    follows_number = true;
  }
  if (machines.empty()) refuse();
  std::ranges::sort(machines);
  machines.erase(std::unique(machines.begin(), machines.end()), machines.end());
  return machines;
}

}  // namespace duewin
