// A workbook is a zip archive of XML files, its parts.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "read/grid.hpp"

namespace duewin::workbook {

/// Hands a part's bytes to `take`, piece by piece, until that returns false. False if there is no
/// such part.
using Parts =
    std::function<bool(const std::string& name, const std::function<bool(std::string_view)>& take)>;

/// Throws InputError for a broken archive, and once more than `limit` bytes have been unpacked in
/// all.
Parts unzipped(std::string_view bytes, std::size_t limit);

Book book_of(const Parts& parts);

}  // namespace duewin::workbook
