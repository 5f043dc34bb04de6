// Settings given beside an instance, as flags or keyword arguments. They override its file.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "duewin/instance.hpp"

namespace duewin {

struct Setting {
  std::string name;
  std::string_view help;
};

/// Each has the name of its key in the file, but for the three that end in _weight.
std::vector<Setting> settings();

/// Throws InputError for an unknown name or a value of the wrong type.
void apply_setting(Instance& instance, std::string_view name, const nlohmann::json& value);

}  // namespace duewin
