// Reading a result through the C interface.
#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>
#include <span>
#include <unordered_map>

#include "capi/handles.hpp"
#include "model/fields.hpp"

namespace duewin::capi {
namespace {

/// Finds the index of a job by its id. No table is made while all ids are the default ones.
class JobFinder {
 public:
  explicit JobFinder(const std::vector<Job>& jobs) : jobs_(jobs) {}

  std::size_t operator()(const std::string& id) {
    std::size_t number = 0;
    if (!id.empty()) std::from_chars(id.data() + 1, id.data() + id.size(), number);
    if (number - 1 < jobs_.size() && jobs_[number - 1].id == id) return number - 1;
    if (indices_.empty()) {
      indices_.reserve(jobs_.size());
      for (std::size_t j = 0; j < jobs_.size(); ++j) indices_.emplace(jobs_[j].id, j);
    }
    return indices_.at(id);
  }

 private:
  const std::vector<Job>& jobs_;
  std::unordered_map<std::string_view, std::size_t> indices_;
};

/// Copies the numbers whose name is the key that was asked for.
class NumberPicker {
 public:
  NumberPicker(std::string_view key, std::span<double> room) : key_(key), room_(room) {}

  /// Offers `member` of each item, under the name `prefix` followed by `name`.
  template <class Items, class Member>
  void offer(std::string_view prefix, std::string_view name, const Items& items, Member member) {
    if (!key_.starts_with(prefix) || key_.substr(prefix.size()) != name) return;
    known_ = true;
    for (const auto& item : items) {
      if (count_ < room_.size()) room_[count_] = static_cast<double>(std::invoke(member, item));
      ++count_;
    }
  }

  void offer(std::string_view prefix, std::string_view name, double number) {
    offer(prefix, name, std::array{number}, std::identity());
  }

  std::ptrdiff_t count() const { return known_ ? static_cast<std::ptrdiff_t>(count_) : -1; }

 private:
  std::string_view key_;
  std::span<double> room_;
  std::size_t count_ = 0;
  bool known_ = false;
};

void offer_figures(const Result& result, NumberPicker& picker) {
  picker.offer("", "objective", result.objective);
  picker.offer("", "lower_bound", result.lower_bound);
  picker.offer("", "gap", result.gap);
  picker.offer("", "machine_start", result.machine_start.value_or(0));
  picker.offer("window.", "start", result.window.start);
  picker.offer("window.", "end", result.window.end);
  for (const auto& field : kCostFields)
    picker.offer("costs.", field.name, result.costs.*field.member);
  picker.offer("stats.", "seconds", result.stats.seconds);
  picker.offer("stats.", "cells_solved", static_cast<double>(result.stats.cells_solved));
  picker.offer("stats.", "threads", static_cast<double>(result.stats.threads));
}

void offer_lists(const Result& result, NumberPicker& picker) {
  for (const auto& field : kRowFields)
    picker.offer("schedule.", field.name, result.schedule, field.member);
  picker.offer("schedule.", kChangeoverField.name, result.schedule, kChangeoverField.member);
  picker.offer("schedule.", "position", result.schedule, &ScheduledJob::position);
  picker.offer("schedule.", "machine", result.schedule, &ScheduledJob::machine);
  picker.offer("tradeoff.", "in_house", result.tradeoff, &TradeoffPoint::in_house);
  picker.offer("tradeoff.", "objective", result.tradeoff, &TradeoffPoint::objective);
  picker.offer("tradeoff.", "lower_bound", result.tradeoff, &TradeoffPoint::lower_bound);
  picker.offer("break_even.", "price", result.break_even, &BreakEven::price);
  picker.offer("break_even.", "exact", result.break_even, &BreakEven::exact);
  picker.offer("budgets.", "limit", result.budgets, &Budget::limit);
  picker.offer("budgets.", "used", result.budgets, &Budget::used);
  picker.offer("budgets.", "price", result.budgets, &Budget::price);
}

void offer_stages(const Result& result, NumberPicker& picker) {
  for (const auto& field : kStageFields) {
    // The key is known even where there are no rows.
    picker.offer("stages.", field.name, std::span<const Stage>(), field.member);
    for (const ScheduledJob& row : result.schedule)
      picker.offer("stages.", field.name, row.stages, field.member);
  }
}

/// The JSON of `value`, which is written into `text` once. Null if that fails.
template <class Value>
const char* written_once(const duewin_result& result, const Value& value,
                         std::string& text) noexcept {
  try {
    const std::lock_guard lock(result.writing);
    if (text.empty()) text = to_json(value);
    return text.c_str();
  } catch (...) {
    return nullptr;
  }
}

}  // namespace
}  // namespace duewin::capi

duewin_result::duewin_result(duewin::Result made, const duewin::Instance* instance)
    : result(std::move(made)) {
  std::optional<duewin::capi::JobFinder> finder;
  if (instance != nullptr) {
    finder.emplace(instance->jobs);
    indices.reserve(instance->jobs.size());
  }
  const auto enter = [&](const std::string& id) {
    if (finder) indices.push_back((*finder)(id));
    if (id.find('\0') == id.npos) return;
    std::string& text = encoded_ids[id] = id;
    for (std::size_t at = 0; (at = text.find('\0', at)) != text.npos;)
      text.replace(at, 1, duewin::capi::kEncodedNul);
  };
  for (const duewin::ScheduledJob& row : result.schedule) enter(row.id);
  for (const std::string& id : result.outsourced) enter(id);
}

void duewin_result_free(duewin_result* result) {
  delete result;
}

int duewin_result_is_optimal(const duewin_result* result) {
  return result != nullptr && result->result.status == duewin::Status::optimal ? 1 : 0;
}

double duewin_result_objective(const duewin_result* result) {
  return result != nullptr ? result->result.objective : NAN;
}

double duewin_result_lower_bound(const duewin_result* result) {
  return result != nullptr ? result->result.lower_bound : NAN;
}

double duewin_result_window_start(const duewin_result* result) {
  return result != nullptr ? result->result.window.start : NAN;
}

double duewin_result_window_end(const duewin_result* result) {
  return result != nullptr ? result->result.window.end : NAN;
}

size_t duewin_result_in_house(const duewin_result* result) {
  return result != nullptr ? result->result.schedule.size() : 0;
}

const char* duewin_result_job(const duewin_result* result, size_t position) {
  return duewin_result_text(result, "schedule.id", position - 1);
}

double duewin_result_resource(const duewin_result* result, size_t position) {
  return position - 1 < duewin_result_in_house(result)
             ? result->result.schedule[position - 1].resource
             : NAN;
}

const size_t* duewin_result_indices(const duewin_result* result) {
  return result != nullptr && !result->indices.empty() ? result->indices.data() : nullptr;
}

ptrdiff_t duewin_result_numbers(const duewin_result* result, const char* key, double* numbers,
                                size_t capacity) {
  if (result == nullptr || key == nullptr || (numbers == nullptr && capacity > 0)) return -1;
  duewin::capi::NumberPicker picker(key, {numbers, capacity});
  duewin::capi::offer_figures(result->result, picker);
  duewin::capi::offer_lists(result->result, picker);
  if (picker.count() < 0) duewin::capi::offer_stages(result->result, picker);
  return picker.count();
}

const char* duewin_result_text(const duewin_result* result, const char* key, size_t index) {
  if (result == nullptr || key == nullptr) return nullptr;
  const duewin::Result& own = result->result;
  const auto has = [&](std::string_view name, std::size_t size) {
    return name == key && index < size;
  };
  const auto id = [&](const std::string& text) {
    const auto encoded = result->encoded_ids.find(text);
    return (encoded != result->encoded_ids.end() ? encoded->second : text).c_str();
  };
  if (has("schedule.id", own.schedule.size())) return id(own.schedule[index].id);
  if (has("outsourced", own.outsourced.size())) return id(own.outsourced[index]);
  if (has("warnings", own.warnings.size())) return own.warnings[index].c_str();
  if (has("budgets.cap", own.budgets.size())) return own.budgets[index].cap.c_str();
  // The names are literals, and so end in a NUL.
  if (has("status", 1)) return duewin::name_of(own.status, duewin::kStatusNames).data();
  if (has("stop_reason", 1))
    return duewin::name_of(own.stop_reason, duewin::kStopReasonNames).data();
  return nullptr;
}

const char* duewin_result_json(const duewin_result* result) {
  return result != nullptr ? duewin::capi::written_once(*result, result->result, result->json)
                           : nullptr;
}

const char* duewin_result_certificate(const duewin_result* result) {
  if (result == nullptr || !result->result.certificate) return nullptr;
  return duewin::capi::written_once(*result, *result->result.certificate, result->certificate);
}
