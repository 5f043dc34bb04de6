// The command line's words, before CLI11 reads them.
#pragma once

#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace duewin::cli {

/// In reverse, as CLI11 wants them. Throws InputError for a mistyped command or flag, with a
/// suggestion if one is near, and wherever CLI11 would take a word for what it is not.
std::vector<std::string> checked_words(const CLI::App& app, int argc, char** argv);

}  // namespace duewin::cli
