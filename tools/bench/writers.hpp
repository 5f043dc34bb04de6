// A study for people and for programs. Each needs one with a case.
#pragma once

#include <string>

#include "bench/study.hpp"

namespace duewin::bench {

/// The CPU, the cores and the instruction set, in one line.
std::string machine_text(const Study& study);

std::string to_table(const Study& study);
std::string to_json(const Study& study);
/// The speed-up by threads, or for the paper's experiment the time by jobs. It loads nothing.
std::string to_svg(const Study& study);

}  // namespace duewin::bench
