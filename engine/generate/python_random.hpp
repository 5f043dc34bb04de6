#pragma once

#include <random>
#include <string_view>

namespace duewin {

/// Draws what Python's random.Random(seed) draws, so that a script can make the same instances.
class PythonRandom {
 public:
  /// The seed must be shorter than 112 bytes.
  explicit PythonRandom(std::string_view seed);

  double uniform(double low, double high);

 private:
  std::mt19937 engine_;
};

}  // namespace duewin
