#include <fcntl.h>
#include <oneapi/tbb/global_control.h>
#include <unistd.h>

#include <csignal>
#include <exception>
#include <new>
#include <optional>

#include "arguments.hpp"
#include "console.hpp"

int main(int argc, char** argv) {
  namespace cli = duewin::cli;
  // Past a file-size limit, a write is to fail with a message and not end the program.
  std::signal(SIGXFSZ, SIG_IGN);
  // An output file must not get the number of a closed standard stream, and so its messages.
  for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(standard, F_GETFD) < 0)
      open("/dev/null", standard == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
  try {
    cli::Arguments arguments;
    const cli::Command command = cli::parse_arguments(argc, argv, arguments);
    // The library stays within the process's limit, so the program sets that to what was asked.
    std::optional<tbb::global_control> limit;
    if (arguments.options.threads > 1)
      limit.emplace(tbb::global_control::max_allowed_parallelism, arguments.options.threads);
    return command != nullptr ? command(arguments) : cli::kSuccess;
  } catch (const duewin::NoPlanError& error) {
    cli::tell("error", error.what());
    return cli::catch_interrupts() ? cli::kInterrupted : cli::kNoPlan;
  } catch (const std::bad_alloc&) {
    cli::tell("error", "out of memory");
  } catch (const std::exception& error) {
    cli::tell("error", error.what());
  }
  return cli::catch_interrupts() ? cli::kInterrupted : cli::kBadInput;
}
