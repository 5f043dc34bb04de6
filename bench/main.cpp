#include "bench.hpp"
#include "kernels/simd.hpp"

namespace duewin::bench {

benchmark::internal::Benchmark* add(const std::string& name, const Body& body) {
  return benchmark::RegisterBenchmark(name.c_str(), body)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

void add_per_target(const std::string& name, const Body& body) {
  kernels::on_each_simd_target([&] {
    const std::string target = kernels::simd_name();
    add(name + '/' + target, [=](benchmark::State& state) {
      kernels::on_each_simd_target([&] {
        if (target == kernels::simd_name()) body(state);
      });
    });
  });
}

Instance sample(std::size_t jobs, Family family, Processing processing) {
  return generate(jobs, 101, WindowKind::common, processing, family);
}

}  // namespace duewin::bench

int main(int argc, char** argv) {
  duewin::bench::add_kernel_benchmarks();
  duewin::bench::add_solve_benchmarks();
  duewin::bench::add_c_benchmarks();
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
