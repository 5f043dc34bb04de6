// How many threads a solve uses if the caller does not say.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace duewin {

/// The CPU quota of this process's control group, which is how a container is limited, in cores and
/// rounded up. Nothing if there is none, or no such thing as on systems other than Linux. `root`
/// stands for "/".
std::optional<std::size_t> cpu_quota(const std::filesystem::path& root);

/// oneTBB's limit for the process: the cores that it may run on, unless the host has set another.
std::size_t allowed_threads();

/// As many, but no more than the quota. With more threads, the
/// kernel would suspend them all for part of every period.
std::size_t default_threads();

}  // namespace duewin
