# Each of these includes itself once per SIMD target, so they cannot be grouped.
set(vectorised
  assignment/row_scans.cpp costs/best_slots.cpp costs/pricing.cpp costs/theta.cpp
  sequence/cheapest_end.cpp sequence/v_shape.cpp simd.cpp)
target_sources(duewin_core PRIVATE ${vectorised})
set_source_files_properties(${vectorised} TARGET_DIRECTORY duewin_core
                            PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)
duewin_sources(duewin_core assignment
  assignment/auction.cpp assignment/candidate_solver.cpp assignment/dense_assignment.cpp
  assignment/linear_assignment.cpp assignment/sparse_assignment.cpp assignment/transport.cpp
  assignment/transport_search.cpp sequence/profile.cpp)

# Only these targets are built, whatever others Highway has. The kernels keep vectors in structs,
# which the scalable ones (SVE, RVV) do not allow, and the rest add nothing that they use. Since
# 1.0.4, HWY_NEON needs the AES instructions, which not every ARM core has.
set(neon HWY_NEON_WITHOUT_AES)
if(hwy_VERSION VERSION_LESS 1.0.4)
  set(neon HWY_NEON)
endif()
target_compile_definitions(duewin_core PRIVATE
  "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_SSE4|${neon}|HWY_SCALAR))")
# The portable target is the scalar one with every compiler. In Highway 1.0.3 the other, EMU128,
# says that the least of two infinities is finite.
target_compile_definitions(duewin_core PRIVATE HWY_BROKEN_EMU128=1)
