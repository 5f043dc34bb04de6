// The libFuzzer entry point; tools/fuzz.sh runs it.
#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const kFormat = std::getenv("DUEWIN_FORMAT");
  duewin::testing::exercise_readers({reinterpret_cast<const char*>(data), size},
                                    kFormat != nullptr ? kFormat : "");
  return 0;
}
