#pragma once

#include <span>
#include <string>
#include <string_view>

#include "duewin/instance.hpp"

namespace duewin {

/// 64-bit FNV-1a, in hexadecimal.
std::string digest(std::string_view bytes);

/// The digest of an instance's values. Certificates carry it, so it must never
/// change. It tells a mix-up from a failed proof; no proof rests on it.
std::string fingerprint(const Instance& instance);
std::string fingerprint(std::span<const double> numbers);

}  // namespace duewin
