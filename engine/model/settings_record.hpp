// An instance's settings as a result records them.
#pragma once

#include <string>

#include "duewin/result.hpp"

namespace duewin {

/// Under the names of their flags. Those that are not set are left out.
Settings recorded_settings(const Instance& instance);

/// In few words, however long a list is.
std::string setting_text(std::string_view name, const SettingValue& value);

}  // namespace duewin
