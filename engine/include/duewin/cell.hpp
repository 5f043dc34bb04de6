#pragma once

#include <cstddef>

namespace duewin {

/// `count` jobs stay in-house, and the window runs from the mark of position `start` to that of
/// position `end`; position 0 is time 0.
struct Cell {
  std::size_t count = 0;
  std::size_t start = 0;
  std::size_t end = 0;
};

}  // namespace duewin
