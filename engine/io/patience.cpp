#include "io/patience.hpp"

#include <fcntl.h>
#include <poll.h>

#include <cerrno>
#include <filesystem>

namespace duewin {
namespace {

constexpr int kStepMilliseconds = 20;
constexpr int kStepsOfGrace = 50;

/// Repeats an attempt that takes one step if it fails. The flag is polled, since the signal that
/// sets it may go to another thread.
template <class Attempt>
bool keep_trying(const std::atomic<bool>& stop, Attempt attempt) {
  for (int steps = 0; steps < kStepsOfGrace; steps += stop ? 1 : 0) {
    if (attempt()) return true;
  }
  errno = ECANCELED;
  return false;
}

}  // namespace

bool await_ready(int descriptor, short events, StopFlag stop) {
  pollfd wanted{descriptor, events, 0};
  return stop == nullptr || keep_trying(*stop, [&] {
           const int ready = poll(&wanted, 1, kStepMilliseconds);
           return ready > 0 || (ready < 0 && errno != EINTR);
         });
}

int open_patiently(const std::string& path, int flags, StopFlag stop) {
  std::error_code ignored;
  if (stop == nullptr || !std::filesystem::is_fifo(path, ignored)) return open(path.c_str(), flags);
  int descriptor = -1;
  keep_trying(*stop, [&] {
    descriptor = open(path.c_str(), flags | O_NONBLOCK);
    if (descriptor >= 0 || errno != ENXIO) return true;
    poll(nullptr, 0, kStepMilliseconds);
    return false;
  });
  return descriptor;
}

}  // namespace duewin
