#include "running.hpp"

#include <memory>

#include "io/text.hpp"
#include "model/fields.hpp"
#include "model/limits.hpp"
#include "read/settings.hpp"

namespace duewin::python {

Options options_from(const nb::dict& given) {
  const Json wanted = surviving_exit([&] { return document(given); });
  const auto entry = [&](const char* key) { return Entry{wanted.at(key), "", key}; };
  const auto counts = [&](const char* key, std::size_t size) {
    if (entry(key).list().size() != size)
      entry(key).refuse(std::to_string(size) + " whole numbers");
    std::vector<std::size_t> values;
    for (const Json& value : entry(key).list())
      values.push_back(Entry{value, "each part of ", key}.count());
    return values;
  };
  Options options{choose<Method>("method", entry("method").text(), kMethodNames),
                  entry("threads").count()};
  options.gap = entry("gap").number();
  options.certificate = wanted.at("certificate") == true;
  if (!wanted.at("time_limit").is_null()) options.time_limit = entry("time_limit").number();
  if (!wanted.at("memory_limit").is_null()) options.memory_limit = entry("memory_limit").count();
  if (!wanted.at("cell").is_null()) {
    const auto cell = counts("cell", 3);
    options.cell = {cell[0], cell[1], cell[2]};
  }
  if (wanted.at("tradeoff") == true) {
    options.tradeoff = {0, kMaxJobs};
  } else if (wanted.at("tradeoff") != false) {
    const auto range = counts("tradeoff", 2);
    options.tradeoff = {range[0], range[1]};
  }
  if (!wanted.value("cutoff", Json()).is_null()) options.cutoff = entry("cutoff").number();
  options.break_even = wanted.value("break_even", Json()) == true;
  return options;
}

void take_settings(const nb::dict& settings, LoadOptions& options) {
  // Shared, since lists of weights are long.
  const auto given = std::make_shared<std::pair<Json, WeightLists>>(settings_document(settings));
  Json& changes = given->first;
  for (auto each = changes.begin(); each != changes.end();) {
    each = add_calendar_setting(options.calendar, each.key(), *each) ? changes.erase(each)
                                                                     : std::next(each);
  }
  options.adjust = [given](Instance& instance, DateOrder order) {
    for (const auto& [name, value] : given->first.items())
      apply_setting(instance, name, value, order);
    for (const auto& [member, list] : given->second) instance.positions.*member = list;
  };
}

}  // namespace duewin::python
