#include "io/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <random>
#include <system_error>
#include <utility>

#include "io/text.hpp"

namespace duewin {
namespace {

namespace fs = std::filesystem;

struct Descriptor {
  explicit Descriptor(int opened) : number(opened) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number >= 0) close(number);
  }

  int number;
};

std::string last_error() {
  return std::generic_category().message(errno);
}

[[noreturn]] void fail_to_write(const std::string& name) {
  throw std::system_error(errno, std::generic_category(), name + ": cannot write");
}

/// Where the path leads, so that a link stays a link.
fs::path destination(const std::string& path) {
  std::error_code error;
  fs::path resolved = fs::absolute(path, error);
  for (int links = 0; links < 40 && fs::is_symlink(resolved, error); ++links)
    resolved = resolved.parent_path() / fs::read_symlink(resolved, error);
  return resolved;
}

/// A device or a pipe cannot be replaced, only written to.
bool is_special(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

}  // namespace

std::string display_name(const std::string& path) {
  return path == "-" ? "standard input" : printable(path);
}

std::string read_file(const std::string& path, std::size_t limit) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (file.number < 0 || fstat(file.number, &status) != 0)
    throw InputError("cannot read: " + last_error());
  const auto expected = static_cast<std::size_t>(S_ISREG(status.st_mode) ? status.st_size : 0);
  check_size(expected, limit);
  std::string bytes;
  bytes.reserve(expected);
  for (std::string block(std::size_t{1} << 16U, '\0');;) {
    const ssize_t size = read(file.number, block.data(), block.size());
    if (size == 0) return bytes;
    if (size < 0 && errno != EINTR) throw InputError("cannot read: " + last_error());
    if (size > 0) bytes.append(block, 0, static_cast<std::size_t>(size));
    check_size(bytes.size(), limit);
  }
}

std::string extension(const std::string& path) {
  std::string text = fs::path(path).extension().string();
  std::transform(text.begin(), text.end(), text.begin(),
                 [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c | ' ') : c; });
  return text;
}

void check_writable(const std::string& path) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError(fmt::format("{}: cannot write: {}", printable(path), cause));
  };
  std::error_code ignored;
  if (path.empty() || fs::is_directory(path, ignored)) refuse("it is not the name of a file");
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) refuse(last_error());
  if (!is_special(path) && access(destination(path).parent_path().c_str(), W_OK | X_OK) != 0)
    refuse(last_error());
}

void write_all(int descriptor, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t size = write(descriptor, bytes.data(), bytes.size());
    if (size < 0 && errno != EINTR) fail_to_write(name);
    if (size > 0) bytes.remove_prefix(static_cast<std::size_t>(size));
  }
}

void write_file(const std::string& path, std::string_view bytes) {
  const std::string name = printable(path);
  if (is_special(path)) {
    const Descriptor file(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (file.number < 0) fail_to_write(name);
    return write_all(file.number, bytes, name);
  }
  const fs::path target = destination(path);
  const fs::path temporary =
      target.parent_path() / fmt::format(".duewin-{}-{:08x}.tmp", getpid(), std::random_device()());
  Descriptor file(open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (file.number < 0) fail_to_write(name);
  try {
    struct stat old {};
    if (stat(target.c_str(), &old) == 0) fchmod(file.number, old.st_mode & 0777U);
    write_all(file.number, bytes, name);
    if (fsync(file.number) != 0 || close(std::exchange(file.number, -1)) != 0 ||
        rename(temporary.c_str(), target.c_str()) != 0)
      fail_to_write(name);
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace duewin
