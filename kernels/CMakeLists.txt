# Each of these includes itself once per SIMD target, so they cannot be grouped.
target_sources(duewin_core PRIVATE best_slots.cpp pricing.cpp row_scans.cpp simd.cpp theta.cpp)
duewin_sources(duewin_core assignment
  auction.cpp candidate_solver.cpp dense_assignment.cpp linear_assignment.cpp sparse_assignment.cpp)
# The kernels keep vectors in structs, which the scalable targets (SVE, RVV) do not allow.
target_compile_definitions(duewin_core PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
