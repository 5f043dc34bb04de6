#include <doctest/doctest.h>

#include <cstdlib>
#include <vector>

#include "kernels/assignment/dense_assignment.hpp"

namespace {
std::size_t allocations = 0;
}

void* operator new(std::size_t size) {
  ++allocations;
  return std::malloc(size);
}

void operator delete(void* memory) noexcept {
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

TEST_CASE("after its first solve, the dense routine allocates nothing") {
  using namespace duewin::kernels;
  constexpr std::size_t kColumns = 50;
  std::vector<double> costs(kColumns * kColumns);
  const std::vector<double> outside(kColumns, 9);
  DenseProblem problem{40, kColumns, [&](std::size_t row) { return &costs[row * kColumns]; },
                       outside.data()};
  DenseAssignment routine;
  Assignment out;
  routine.solve(problem, out);

  for (std::size_t i = 0; i < costs.size(); ++i) {
    const std::size_t product = i / kColumns * (i % kColumns);
    costs[i] = static_cast<double>(product);
  }
  const std::size_t before = allocations;
  const Outcome outcome = routine.solve(problem, out);
  const std::size_t after = allocations;
  CHECK(outcome == Outcome::optimal);
  CHECK(before > 0);
  CHECK(after == before);
}
