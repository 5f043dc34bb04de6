#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <string>

#include "generate/generate.hpp"

namespace duewin::bench {

using Body = std::function<void(benchmark::State&)>;

benchmark::internal::Benchmark* add(const std::string& name, const Body& body);
/// One benchmark per SIMD target of this CPU, named name/target.
void add_per_target(const std::string& name, const Body& body);

/// With a common window, and a seed that nothing was tuned on.
Instance sample(std::size_t jobs, Family family, Processing processing = Processing::linear);

void add_kernel_benchmarks();
void add_solve_benchmarks();
void add_c_benchmarks();

}  // namespace duewin::bench
