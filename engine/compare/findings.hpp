// A review in words, and as JSON.
#pragma once

#include <string>
#include <vector>

#include "compare/comparison.hpp"
#include "write/text_table.hpp"

namespace duewin {

/// Sentences on how the plan stands against the best, and on how sure that best is.
std::vector<std::string> standing(const Result& own, const Comparison& comparison);

/// Why a job loses, such as "late by 5.00 here, on time there". Of its timing, its resource, its
/// time and the window, it names what loses most.
std::string reason(const JobLoss& job, const Result& own, const Result& best);

/// "the best plan", or "the best plan found" if that is not proved optimal.
std::string_view best_name(const Comparison& comparison);

/// Under a row of headers, each kind of cost that either plan has, and the total.
TextRows losses_by_kind(const Result& own, const Comparison& comparison);

/// Under a row of headers, up to `most` jobs that lose most and why. A row then sums the other jobs
/// that lose, and one those that gain. A job's id is the first cell of its row, and the reason the
/// last.
TextRows losses_by_job(const Result& own, const Comparison& comparison, std::size_t most);

/// For the terminal.
std::string to_text(const Result& own, const Comparison& comparison);

std::string to_json(const Review& review);

}  // namespace duewin
