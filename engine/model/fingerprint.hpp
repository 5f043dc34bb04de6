#pragma once

#include <string>

#include "duewin/instance.hpp"

namespace duewin {

/// 64-bit FNV-1a of an instance's values, in hexadecimal. Certificates carry it, so it must never
/// change. It tells a mix-up from a failed proof; no proof rests on it.
std::string fingerprint(const Instance& instance);

}  // namespace duewin
