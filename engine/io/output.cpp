#include "io/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <climits>
#include <filesystem>
#include <fstream>
#include <random>
#include <system_error>
#include <utility>

#include "io/attributes.hpp"
#include "io/files.hpp"
#include "io/text.hpp"

namespace duewin {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& name) {
  throw std::system_error(errno, std::generic_category(), name + ": cannot write");
}

/// A link there leads to an open file, whatever name it shows.
bool is_descriptor_link(const fs::path& path) {
  std::error_code ignored;
  const fs::path folder = fs::canonical(path.parent_path(), ignored);
  return folder.filename() == "fd" &&
         (folder == "/dev/fd" || folder.string().starts_with("/proc/"));
}

/// Where the path leads, so that a link stays a link.
fs::path destination(const std::string& path) {
  std::error_code error;
  fs::path resolved = fs::absolute(path, error);
  for (int links = 0;
       links < 40 && fs::is_symlink(resolved, error) && !is_descriptor_link(resolved); ++links)
    resolved = resolved.parent_path() / fs::read_symlink(resolved, error);
  return resolved;
}

bool is_same_file(int descriptor, const struct stat& file) {
  struct stat open {};
  return fstat(descriptor, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino;
}

/// Up to `size` bytes from the start of the file; fewer if they cannot be read.
std::string first_bytes(const fs::path& path, std::size_t size) {
  std::string bytes(size, '\0');
  bytes.resize(
      std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes)).gcount());
  return bytes;
}

// The file first grows to its new size, which on most file systems is the only step that can run
// out of room. If any step fails, the old contents are put back.
void overwrite(const fs::path& target, std::string_view bytes, const struct stat& old,
               const std::string& name) {
  const Descriptor file(open(target.c_str(), O_WRONLY | O_CLOEXEC));
  if (file.number < 0) fail_to_write(name);
  const auto write_from = [&](int end, std::string_view part) {
    lseek(file.number, 0, end);
    write_all(file.number, part, name);
    if (fsync(file.number) != 0) fail_to_write(name);
  };
  const std::size_t shared = std::min(bytes.size(), static_cast<std::size_t>(old.st_size));
  std::string lost;
  try {
    write_from(SEEK_END, bytes.substr(shared));
    lost = first_bytes(target, shared);
    write_from(SEEK_SET, bytes.substr(0, shared));
    if (ftruncate(file.number, std::ssize(bytes)) != 0) fail_to_write(name);
  } catch (...) {
    std::ignore = ftruncate(file.number, old.st_size);
    write_from(SEEK_SET, lost);
    throw;
  }
}

}  // namespace

std::optional<int> own_descriptor(const std::string& path) {
  struct stat file {};
  if (stat(path.c_str(), &file) != 0) return {};
  const fs::path target = destination(path);
  const std::string digits = target.filename().string();
  int number = -1;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (is_descriptor_link(target) && is_same_file(number, file)) return number;
  for (const int standard : {STDOUT_FILENO, STDERR_FILENO}) {
    if (S_ISREG(file.st_mode) && is_same_file(standard, file)) return standard;
  }
  return {};
}

bool is_stream(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && (!S_ISREG(status.st_mode) || own_descriptor(path) ||
                                              is_descriptor_link(destination(path)));
}

void check_writable(const std::string& path) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError(fmt::format("{}: cannot write: {}", printable(path), cause));
  };
  std::error_code ignored;
  if (path.empty() || fs::is_directory(path, ignored)) refuse("it is not the name of a file");
  if (own_descriptor(path)) return;
  if (access(path.c_str(), W_OK) == 0) return;
  if (errno != ENOENT || access(destination(path).parent_path().c_str(), W_OK | X_OK) != 0)
    refuse(last_error());
}

void write_all(int descriptor, std::string_view bytes, const std::string& name, StopFlag stop) {
  struct stat status {};
  if (fstat(descriptor, &status) != 0 || S_ISREG(status.st_mode)) stop = nullptr;
  // A pipe that is ready takes so much without blocking.
  const std::size_t most = stop != nullptr ? PIPE_BUF : bytes.size();
  while (!bytes.empty()) {
    if (!await_ready(descriptor, POLLOUT, stop)) fail_to_write(name);
    const ssize_t size = write(descriptor, bytes.data(), std::min(most, bytes.size()));
    if (size < 0 && errno != EINTR && (errno != EAGAIN || stop == nullptr)) fail_to_write(name);
    if (size > 0) bytes.remove_prefix(static_cast<std::size_t>(size));
  }
}

void write_file(const std::string& path, std::string_view bytes, StopFlag stop) {
  const std::string name = printable(path);
  if (const std::optional<int> own = own_descriptor(path))
    return write_all(*own, bytes, name, stop);
  if (is_stream(path)) {
    const Descriptor file(open_patiently(path, O_WRONLY | O_APPEND | O_CLOEXEC, stop));
    if (file.number < 0) fail_to_write(name);
    return write_all(file.number, bytes, name, stop);
  }
  write_pieces(path, [&](const auto& take) { take(bytes); });
}

void write_pieces(const std::string& path, const Pieces& pieces) {
  const std::string name = printable(path);
  const auto joined = [&] {
    std::string bytes;
    pieces([&](std::string_view piece) { bytes += piece; });
    return bytes;
  };
  const fs::path target = destination(path);
  const fs::path temporary =
      target.parent_path() / fmt::format(".duewin-{}-{:08x}.tmp", getpid(), std::random_device()());
  struct stat old {};
  const bool exists = stat(target.c_str(), &old) == 0;
  if (exists && access(target.c_str(), W_OK) != 0) fail_to_write(name);
  Descriptor file(
      open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666));
  if (file.number < 0) {
    const bool folder_is_locked = errno == EACCES || errno == EPERM || errno == EROFS;
    if (!exists || !folder_is_locked) fail_to_write(name);
    return overwrite(target, joined(), old, name);
  }
  try {
    const bool replaces =
        !exists || (old.st_nlink == 1 && take_attributes(file.number, target, old));
    pieces([&](std::string_view piece) { write_all(file.number, piece, name); });
    if (fsync(file.number) != 0 || close(std::exchange(file.number, -1)) != 0) fail_to_write(name);
    if (replaces) {
      if (rename(temporary.c_str(), target.c_str()) == 0) return;
      const bool is_mount_point = errno == EBUSY || errno == EXDEV;
      if (!exists || !is_mount_point) fail_to_write(name);
    }
    overwrite(target, joined(), old, name);
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
  unlink(temporary.c_str());
}

}  // namespace duewin
