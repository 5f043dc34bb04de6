// What a shop's sheets may hold for order books: columns of the jobs, settings and changeovers.
//
// A header such as "due" may as well stand over dates or words, and a sheet can be solved without
// it. So each is an addition, which is made only if it fits, and otherwise gets a warning.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "duewin/instance.hpp"
#include "read/dating.hpp"
#include "read/remarks.hpp"

namespace duewin {

struct Addition {
  std::string_view key;
  std::string source;  ///< as a warning names it, such as: column "Due"
  std::function<void(Instance&)> apply;
  Remarks remarks;  ///< for when it is made
};

/// The warning about one that is not made.
std::string not_added(std::string_view source, std::string_view key, std::string_view cause);

/// `key` is that of a job's number, with one value per job. Throws InputError if they seem to be
/// calendar dates.
Addition job_numbers(std::string_view key, std::string source,
                     std::vector<std::optional<double>> values);
/// `key` is that of a job's text.
Addition job_texts(std::string_view key, std::string source, std::vector<std::string> values);
/// `key` is that of a job's time that may be a date. `spans` are as `dating` gave them.
Addition job_dates(std::string_view key, std::string source,
                   const std::vector<std::optional<Window>>& spans, const Dating& dating);
/// With each job's machines.
Addition job_machines(std::string source, std::vector<std::vector<std::size_t>> values);

using InstanceStep = std::function<void(Instance&)>;
using InstanceCheck = std::function<void(const Instance&)>;

/// Makes the additions and then calls `finish`. It leaves out those with which `check` would throw
/// InputError, unless the instance fails that or is an order book without them too.
void add_what_fits(Instance& instance, const std::vector<Addition>& additions,
                   const InstanceStep& finish, const InstanceCheck& check, Remarks& remarks);

}  // namespace duewin
