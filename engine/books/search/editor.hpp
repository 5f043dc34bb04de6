// Single, deliberate changes of a plan: fitting it to an edited book, steadying it, and asking what
// one job adds to it.
#pragma once

#include <optional>
#include <vector>

#include "books/book.hpp"
#include "model/earlier_plan.hpp"
#include "runtime/runtime.hpp"

namespace duewin::books {

/// The earlier plan, made to keep today's rules. Each job that is new or has lost its place goes
/// where it costs least. Nothing if that leaves too few or too many jobs in-house.
std::optional<Draft> fitted(const Book& book, const EarlierPlan& earlier);

/// A plan that is no dearer than `draft`, and closer to the earlier one.
Draft steadied(const Book& book, Draft draft, const EarlierPlan& earlier);

/// For each of the jobs: how much more the plan costs with it than without it, if the others keep
/// their order. A job that is outsourced is tried at its best place.
std::vector<double> added_costs(const Book& book, const Draft& draft,
                                std::span<const std::size_t> jobs, Runtime& runtime);

}  // namespace duewin::books
