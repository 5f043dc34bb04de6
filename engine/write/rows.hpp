// Writing a long schedule on several threads.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "duewin/result.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

/// Calls append(text, row) for the schedule's rows, so that `out` gets their texts in order. It
/// uses no more threads than the solve did.
template <class Append>
void append_rows(std::string& out, const Result& result, Append append) {
  constexpr std::size_t kPiece = 1024;
  constexpr std::size_t kPiecesAtOnce = 32;
  constexpr double kNanosecondsPerRow = 600;
  const Options options{.threads = std::max<std::size_t>(1, result.stats.threads)};
  Runtime runtime(options);
  const std::size_t rows = result.schedule.size();
  std::vector<std::string> pieces;
  // Those of the turn before. Copying them to fresh memory is slow, so it is a task of its own.
  std::vector<std::string> done;
  const auto join = [&] {
    for (const std::string& piece : done) out += piece;
  };
  for (std::size_t first = 0; first < rows; first += kPiece * kPiecesAtOnce) {
    const std::size_t end = std::min(rows, first + kPiece * kPiecesAtOnce);
    pieces.resize((end - first + kPiece - 1) / kPiece);
    const auto write = [&](std::size_t i) {
      // Taken out, since neighbouring strings share a cache line.
      std::string text = std::move(pieces[i]);
      text.clear();
      const std::size_t last = std::min(end, first + (i + 1) * kPiece);
      for (std::size_t row = first + i * kPiece; row < last; ++row)
        append(text, result.schedule[row]);
      pieces[i] = std::move(text);
    };
    runtime.finish_each(pieces.size() + 1, kNanosecondsPerRow * static_cast<double>(end - first),
                        [&](std::size_t i) { i == 0 ? join() : write(i - 1); });
    pieces.swap(done);
  }
  join();
}

}  // namespace duewin
