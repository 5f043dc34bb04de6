// The JSON forms of instances, results and certificates. Readers take UTF-8 or UTF-16 bytes and
// throw InputError.
#pragma once

#include <string>
#include <string_view>

#include "duewin/export.h"
#include "duewin/instance.hpp"
#include "duewin/result.hpp"

namespace duewin {

/// Fills in missing ids. The rules on values are left to validate(), which solve() calls.
DUEWIN_API Instance instance_from_json(std::string_view bytes);
/// Figures that the file does not state are NaN.
DUEWIN_API Result result_from_json(std::string_view bytes);
DUEWIN_API Certificate certificate_from_json(std::string_view bytes);

DUEWIN_API std::string to_json(const Instance& instance);
/// Leaves out the certificate, which is a file of its own.
DUEWIN_API std::string to_json(const Result& result);
DUEWIN_API std::string to_json(const Certificate& certificate);

}  // namespace duewin
