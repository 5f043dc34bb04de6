#include "runtime/cores.hpp"

#include <oneapi/tbb/global_control.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>

namespace duewin {
namespace {

namespace fs = std::filesystem;

constexpr double kUnlimited = std::numeric_limits<double>::infinity();

bool lists_cpu(const std::string& controllers) {
  return (',' + controllers + ',').find(",cpu,") != std::string::npos;
}

/// Version 2 has "QUOTA PERIOD" or "max PERIOD" in one file. Version 1 has two files, and −1 for no
/// quota.
double quota_in(const fs::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : kUnlimited;
}

/// A group is also held to the quotas of the groups above it.
double least_quota(fs::path folder, const fs::path& group) {
  double least = quota_in(folder);
  for (const fs::path& part : group) {
    if (part == "..") break;
    least = std::min(least, quota_in(folder /= part));
  }
  return least;
}

}  // namespace

std::optional<std::size_t> cpu_quota(const fs::path& root) {
  // Each line is "NUMBER:CONTROLLERS:GROUP", without controllers for version 2.
  std::optional<fs::path> old_group, new_group;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                               std::getline(groups, controllers, ':') &&
                                               std::getline(groups, group);) {
    if (controllers.empty()) new_group = group;
    if (lists_cpu(controllers)) old_group = group;
  }
  // Each line is "ID PARENT DEVICE TOP FOLDER ... - TYPE SOURCE OPTIONS". A container often sees
  // only the groups from TOP down.
  double least = kUnlimited;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    const std::size_t dash = line.find(" - cgroup");
    if (dash == std::string::npos) continue;
    std::string skipped, top, folder, type, options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> top >> folder;
    std::istringstream(line.substr(dash + 3)) >> type >> skipped >> options;
    const auto& group = type == "cgroup2" ? new_group : old_group;
    if (!group || (type != "cgroup2" && !lists_cpu(options))) continue;
    least = std::min(least, least_quota(root / fs::path(folder).relative_path(),
                                        group->lexically_relative(top)));
  }
  if (least > 1e6) return {};
  return static_cast<std::size_t>(std::ceil(least));
}

std::size_t allowed_threads() {
  return tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
}

std::size_t default_threads() {
  // Read once: the files take longer than a small solve.
  static const std::optional<std::size_t> kQuota = cpu_quota("/");
  const std::size_t allowed = allowed_threads();
  return std::min(allowed, kQuota.value_or(allowed));
}

}  // namespace duewin
