// Collects the prices and blends with which a search closes its cells, as a certificate.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <vector>

#include "positional/cell/count_solver.hpp"

namespace duewin {

class ProofLog {
 public:
  /// Does nothing if `proof` is null.
  ProofLog(const Kinds& kinds, Certificate* proof) : kinds_(kinds), proof_(proof) {}

  /// The blends are those of these two anchors' prices.
  void add(const std::array<std::shared_ptr<const Anchor>, 2>& anchors,
           const std::vector<Certificate::Blend>& blends) {
    if (proof_ == nullptr || blends.empty()) return;
    const Range steps{step_of(anchors[0]), step_of(anchors[1])};
    for (const Certificate::Blend& blend : blends) proof_->blends.emplace_back(blend).steps = steps;
  }

 private:
  std::size_t step_of(const std::shared_ptr<const Anchor>& anchor) {
    const auto [known, is_new] = steps_.try_emplace(anchor, proof_->steps.size());
    if (is_new) proof_->steps.push_back({{anchor->count}, kinds_.by_job(anchor->prices)});
    return known->second;
  }

  const Kinds& kinds_;
  Certificate* proof_;
  /// Weak pointers tell anchors apart without keeping their curves alive.
  std::map<std::weak_ptr<const Anchor>, std::size_t, std::owner_less<>> steps_;
};

}  // namespace duewin
