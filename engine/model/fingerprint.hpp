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
std::string fingerprint(const ChangeoverTable& table);

/// The part of a fingerprint that comes from the schema: all settings and job fields but the named
/// ones. One that has its default adds nothing, so a new key changes no older instance's
/// fingerprint.
std::string later_keys(const Instance& instance, std::span<const std::string_view> other_settings,
                       std::span<const std::string_view> other_job_fields);

}  // namespace duewin
