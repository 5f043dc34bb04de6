// Waiting for the other end of a pipe, but not for ever once the program has been told to stop.
#pragma once

#include <atomic>
#include <string>

namespace duewin {

/// Set when the program is to stop. Null if nothing sets it.
using StopFlag = const std::atomic<bool>*;

/// Waits until poll() reports `events` for the descriptor. False, with errno set to ECANCELED, if a
/// second passes without that while the flag is set.
bool await_ready(int descriptor, short events, StopFlag stop);

/// open(), which on a named pipe waits for the other end. Given a flag, it gives up likewise, and
/// each read or write must follow an await_ready().
int open_patiently(const std::string& path, int flags, StopFlag stop);

}  // namespace duewin
