// The certificate checker. It is plain code that shares nothing with the search or the
// kernels, so that one mistake cannot be in both. docs/certificates.md gives the argument.
#pragma once

#include <optional>
#include <string>

#include "duewin/solve.hpp"

namespace duewin {

/// Why the certificate does not show that every schedule costs at least (1 − 1e-9)·objective, or
/// nothing if it does. Throws Stopped if it is cancelled.
std::optional<std::string> check_optimality(const Instance& instance,
                                            const Certificate& certificate, double objective,
                                            const VerifyOptions& options);

}  // namespace duewin
