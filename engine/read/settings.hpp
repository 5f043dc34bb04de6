// Settings given beside an instance, as flags or keyword arguments. They override its file.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string_view>

#include "duewin/instance.hpp"

namespace duewin {

/// `name` is a Setting::name(). Throws InputError for an unknown name or a value of the wrong type.
void apply_setting(Instance& instance, std::string_view name, const nlohmann::json& value);

}  // namespace duewin
