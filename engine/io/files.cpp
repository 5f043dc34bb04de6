#include "io/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include "io/text.hpp"

namespace duewin {

Descriptor::~Descriptor() {
  if (number >= 0) close(number);
}

std::string last_error() {
  return std::generic_category().message(errno);
}

std::string display_name(const std::string& path) {
  return path == "-" ? "standard input" : printable(path);
}

int open_to_read(const std::string& path, StopFlag stop) {
  const int file =
      path == "-" ? dup(STDIN_FILENO) : open_patiently(path, O_RDONLY | O_CLOEXEC, stop);
  if (file < 0) throw InputError("cannot read: " + last_error());
  return file;
}

bool read_block(int descriptor, std::string& bytes, StopFlag stop) {
  std::string block(std::size_t{1} << 16U, '\0');
  for (;;) {
    if (!await_ready(descriptor, POLLIN, stop)) throw InputError("cannot read: " + last_error());
    const ssize_t size = read(descriptor, block.data(), block.size());
    if (size > 0) bytes.append(block.data(), static_cast<std::size_t>(size));
    if (size >= 0) return size > 0;
    if (errno != EINTR && (errno != EAGAIN || stop == nullptr))
      throw InputError("cannot read: " + last_error());
  }
}

std::string read_file(const std::string& path, std::size_t limit, StopFlag stop) {
  const Descriptor file(open_to_read(path, stop));
  struct stat status {};
  if (fstat(file.number, &status) != 0) throw InputError("cannot read: " + last_error());
  const auto expected = static_cast<std::size_t>(S_ISREG(status.st_mode) ? status.st_size : 0);
  check_size(expected, limit);
  std::string bytes;
  bytes.reserve(expected);
  while (read_block(file.number, bytes, stop)) check_size(bytes.size(), limit);
  return bytes;
}

std::string extension(const std::string& path) {
  std::string text = std::filesystem::path(path).extension().string();
  std::transform(text.begin(), text.end(), text.begin(),
                 [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c | ' ') : c; });
  return text;
}

}  // namespace duewin
