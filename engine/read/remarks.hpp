#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace duewin {

/// What a reader has to say besides its result.
struct Remarks {
  /// Takes over another's, each after `prefix`.
  void add(const Remarks& other, std::string_view prefix) {
    for (const std::string& note : other.notes) notes.push_back(std::string(prefix) + note);
    for (const std::string& warning : other.warnings)
      warnings.push_back(std::string(prefix) + warning);
  }

  /// The warnings, and then the notes.
  std::vector<std::string> all() && {
    warnings.insert(warnings.end(), notes.begin(), notes.end());
    return std::move(warnings);
  }

  std::vector<std::string> notes;     ///< how the input was understood
  std::vector<std::string> warnings;  ///< what may well be wrong
};

}  // namespace duewin
