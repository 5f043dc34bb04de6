// The libFuzzer entry point; tools/fuzz.sh runs it.
#include <cstddef>
#include <cstdint>

#include "readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  duewin::testing::exercise_readers({reinterpret_cast<const char*>(data), size});
  return 0;
}
