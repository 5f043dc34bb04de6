// Closing a book of one machine through its network.
//
// The rewards start from the prices on machine time, and are improved by subgradient steps. Each
// better bound prunes the network. Once the steps gain little, labels search what is left, for
// cutoffs that rise from the bound to the best plan.
#pragma once

#include <memory>

#include "books/exact/network.hpp"
#include "books/exact/prover.hpp"

namespace duewin::books {

/// The network must suit the book. It is not built if that would take more than `most_building`.
std::unique_ptr<Prover> path_prover(const Book& book, const Grain& grain, const Prices& prices,
                                    double most_building, Runtime& runtime);

}  // namespace duewin::books
