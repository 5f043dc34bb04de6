// What a file has besides its name and its contents.
#pragma once

#include <sys/stat.h>

#include <string>

namespace duewin {

/// Gives the open file the owner, the permissions, the access control list and the extended
/// attributes of the file at `path`, whose status is `old`. False if they still differ.
bool take_attributes(int descriptor, const std::string& path, const struct stat& old);

}  // namespace duewin
