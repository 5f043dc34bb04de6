// Which instruction set the kernels run on. The best that the CPU has is picked at run time.
#pragma once

#include <functional>

namespace duewin::kernels {

/// "AVX-512", "AVX2", "SSE4", "NEON" or "portable".
const char* simd_name();

/// For tests and benchmarks: runs `body` once on each target that the CPU has, best first. It
/// switches the whole process, so nothing else may use the kernels meanwhile.
void on_each_simd_target(const std::function<void()>& body);

}  // namespace duewin::kernels
