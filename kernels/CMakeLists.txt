# Each of these includes itself once per SIMD target, so they cannot be grouped.
target_sources(duewin_core PRIVATE
  assignment/row_scans.cpp costs/best_slots.cpp costs/pricing.cpp costs/theta.cpp
  sequence/v_shape.cpp simd.cpp)
duewin_sources(duewin_core assignment
  assignment/auction.cpp assignment/candidate_solver.cpp assignment/dense_assignment.cpp
  assignment/linear_assignment.cpp assignment/sparse_assignment.cpp assignment/transport.cpp
  assignment/transport_search.cpp)
# The kernels keep vectors in structs, which the scalable targets (SVE, RVV) do not allow.
target_compile_definitions(duewin_core PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
