// Rows that a formula or a word marks as a figure about the jobs: a total, an average, a count.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "read/total_words.hpp"
#include "read/totals.hpp"

namespace duewin {

/// How sure it is that a row is no job.
enum RowVerdict : std::uint8_t { kJob, kDoubtful, kLikely, kCertain };

struct RowJudgement {
  bool operator==(const RowJudgement&) const = default;

  RowVerdict verdict = kJob;
  bool is_statistic = false;  ///< and no total
};

/// By row. `labels` has those of the ids. Totals without a formula are left to rows_of_jobs().
std::vector<RowJudgement> judge_summaries(const TableRows& table, std::span<const RowLabel> labels);

}  // namespace duewin
