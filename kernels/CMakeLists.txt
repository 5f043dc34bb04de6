target_sources(duewin_core PRIVATE
  best_slots.cpp dense_assignment.cpp pricing.cpp row_scans.cpp simd.cpp sparse_assignment.cpp
  theta.cpp)
# The kernels keep vectors in structs, which the scalable targets (SVE, RVV) do not allow.
target_compile_definitions(duewin_core PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
