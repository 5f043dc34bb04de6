// The pages that --report writes. Warnings are banners at the top, and `notes` a list at the end.
#pragma once

#include <span>
#include <string>

#include "compare/comparison.hpp"
#include "write/plan_context.hpp"

namespace duewin {

std::string to_html(const PlanContext& plan, const std::string& title,
                    std::span<const std::string> notes);

std::string to_html(const Review& review, const Instance& instance, const JobOrigin& origin,
                    const std::string& title, std::span<const std::string> notes);

}  // namespace duewin
