// Reading files.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "duewin/instance.hpp"
#include "io/patience.hpp"

namespace duewin {

/// Closes the file that it is given.
struct Descriptor {
  explicit Descriptor(int opened) : number(opened) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  int number;
};

/// errno in words.
std::string last_error();

/// The name of a file in messages.
std::string display_name(const std::string& path);

// In these three, "-" is standard input, and an InputError does not name the file.
int open_to_read(const std::string& path, StopFlag stop);
/// Appends what comes next. False at the end.
bool read_block(int descriptor, std::string& bytes, StopFlag stop);
std::string read_file(const std::string& path, std::size_t limit, StopFlag stop = nullptr);

/// parse(the file's bytes), with the file's name put before any InputError.
template <class Parse>
auto parse_file(const std::string& path, std::size_t limit, Parse parse, StopFlag stop = nullptr) {
  try {
    return parse(read_file(path, limit, stop));
  } catch (const InputError& error) {
    throw InputError(display_name(path) + ": " + error.what());
  }
}

/// In lower case, with its dot.
std::string extension(const std::string& path);

}  // namespace duewin
