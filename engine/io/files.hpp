// Reading and writing whole files.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "duewin/instance.hpp"

namespace duewin {

/// The name of a file in messages.
std::string display_name(const std::string& path);

/// "-" is standard input. Throws InputError, which does not name the file.
std::string read_file(const std::string& path, std::size_t limit);

/// parse(the file's bytes), with the file's name put before any InputError.
template <class Parse>
auto parse_file(const std::string& path, std::size_t limit, Parse parse) {
  try {
    return parse(read_file(path, limit));
  } catch (const InputError& error) {
    throw InputError(display_name(path) + ": " + error.what());
  }
}

/// In lower case, with its dot.
std::string extension(const std::string& path);

/// Throws InputError if it is plain already that write_file() would fail.
void check_writable(const std::string& path);

/// Replaces the file in one step, so that a failure leaves the old one whole. Throws
/// std::system_error.
void write_file(const std::string& path, std::string_view bytes);

/// Throws std::system_error, which names `name`.
void write_all(int descriptor, std::string_view bytes, const std::string& name);

}  // namespace duewin
