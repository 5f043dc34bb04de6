// Writing whole files, without losing what they held if that fails.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "io/patience.hpp"

namespace duewin {

/// The descriptor of this process that the path stands for, as /dev/stdout does for 1. So does any
/// name of the file that standard output or standard error is sent to.
std::optional<int> own_descriptor(const std::string& path);

/// A descriptor, a device or a pipe, which can only be written to and not replaced.
bool is_stream(const std::string& path);

/// Throws InputError if it is plain already that write_file() would fail.
void check_writable(const std::string& path);

/// Replaces the file in one step, so that a failure leaves the old one whole. It is overwritten
/// instead if it has hard links, is a mount point, or has an owner or attributes that a new file
/// cannot get. Then a full copy is first written beside it, if the folder allows that, and a
/// failure puts the old contents back. Throws std::system_error.
void write_file(const std::string& path, std::string_view bytes, StopFlag stop = nullptr);

/// Calls its argument with each piece of a file's contents.
using Pieces = std::function<void(const std::function<void(std::string_view)>&)>;

/// write_file() for a regular file, whose old contents the pieces may be read from. They are all in
/// memory at once only if the file has to be overwritten.
void write_pieces(const std::string& path, const Pieces& pieces);

/// Throws std::system_error, which names `name`.
void write_all(int descriptor, std::string_view bytes, const std::string& name,
               StopFlag stop = nullptr);

}  // namespace duewin
