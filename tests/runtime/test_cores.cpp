// The CPU quota, from mock control groups.
#include <doctest/doctest.h>
#include <unistd.h>

#include <fstream>
#include <map>

#include "runtime/cores.hpp"

namespace {

/// The quota under a root that has just these files, or 0 for none.
std::size_t quota_with(const std::map<std::string, std::string>& files) {
  namespace fs = std::filesystem;
  const fs::path root = fs::temp_directory_path() / ("duewin-cgroup-" + std::to_string(getpid()));
  for (const auto& [name, text] : files) {
    fs::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text << '\n';
  }
  const std::optional<std::size_t> quota = duewin::cpu_quota(root);
  fs::remove_all(root);
  return quota.value_or(0);
}

}  // namespace

TEST_CASE("the quota of control groups, version 2") {
  const auto quota = [](const std::string& group, const std::string& top, const std::string& own) {
    return quota_with({{"proc/self/cgroup", "0::" + group},
                       {"proc/self/mountinfo",
                        "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
                        "30 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw"},
                       {"sys/fs/cgroup/cpu.max", top},
                       {"sys/fs/cgroup/pod/app/cpu.max", own}});
  };
  CHECK(quota("/", "200000 100000", "100000 100000") == 2);
  CHECK(quota("/", "max 100000", "100000 100000") == 0);
  CHECK(quota("/pod/app", "max 100000", "250000 100000") == 3);
  CHECK(quota("/pod/app", "max 100000", "10000 100000") == 1);
  CHECK(quota("/pod/app", "400000 100000", "800000 100000") == 4);
  CHECK(quota("/pod/app", "nonsense", "100000 0") == 0);
  CHECK(quota("/../elsewhere", "300000 100000", "100000 100000") == 3);
}

TEST_CASE("the quota of control groups, version 1, of which a container sees only its own") {
  const auto quota = [](const std::string& microseconds) {
    return quota_with(
        {{"proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/docker/abc\n0::/"},
         {"proc/self/mountinfo",
          "31 22 0:27 /other /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n"
          "32 22 0:28 /docker/abc /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct"},
         {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", microseconds},
         {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "50000"}});
  };
  CHECK(quota("300000") == 6);
  CHECK(quota("-1") == 0);
  CHECK(quota_with({}) == 0);
}
