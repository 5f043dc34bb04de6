#include "kernels/simd.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

const char* name() {
  if (HWY_TARGET == HWY_AVX3) return "AVX-512";
  if (HWY_TARGET == HWY_AVX2) return "AVX2";
  if (HWY_TARGET == HWY_SSE4) return "SSE4";
  return HWY_TARGET == HWY_SCALAR ? "portable" : "NEON";
}

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace duewin::kernels {

HWY_EXPORT(name);

const char* simd_name() {
  return HWY_DYNAMIC_DISPATCH(name)();
}

void on_each_simd_target(const std::function<void()>& body) {
  struct Restore {
    ~Restore() { hwy::SetSupportedTargetsForTest(0); }
  } restore;
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    body();
  }
}

}  // namespace duewin::kernels
#endif
