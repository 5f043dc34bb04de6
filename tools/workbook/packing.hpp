// Packing the parts of a workbook into a zip archive, in memory.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/runtime.hpp"

namespace duewin::workbook {

/// A compressed stretch of a part. Stretches that were compressed apart can be joined.
struct Packed {
  Packed& operator+=(const Packed& next);

  std::string bytes;
  std::uint64_t size = 0;      ///< of the text
  std::uint32_t checksum = 0;  ///< of the text
};

/// A long text is compressed on several threads. The outcome does not depend on their number.
Packed packed(std::string_view text, Runtime& runtime);

/// Each part with its name.
using PackedParts = std::vector<std::pair<std::string, Packed>>;

std::string zipped(const PackedParts& parts);

}  // namespace duewin::workbook
