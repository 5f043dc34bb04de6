// JSON with one job to a line, and numbers in the shortest form that reads back to the same double.
#include <fmt/format.h>

#include <cmath>
#include <iterator>
#include <nlohmann/json.hpp>

#include "duewin/io.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"

namespace duewin {
namespace {

std::string number(double value) {
  return std::isfinite(value) ? fmt::format("{}", value + 0.0) : "null";
}

// Everything outside ASCII is escaped, so no id can reach a terminal as a control character.
std::string text(std::string_view value) {
  return nlohmann::json(value).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
}

/// The members of one object.
class Members {
 public:
  explicit Members(std::string_view separator = ", ") : separator_(separator) {}

  template <class Value>
  Members& add(std::string_view key, const Value& json) {
    fmt::format_to(std::back_inserter(text_), "{}\"{}\": {}", text_.empty() ? "" : separator_, key,
                   json);
    return *this;
  }

  std::string line() const { return '{' + text_ + '}'; }
  std::string document() const { return "{\n  " + text_ + "\n}\n"; }

 private:
  std::string_view separator_;
  std::string text_;
};

template <class Items, class Write>
std::string list(const Items& items, Write write, bool one_to_a_line = false) {
  std::string out = "[";
  for (const auto& item : items) {
    if (out.size() > 1) out += one_to_a_line ? "," : ", ";
    if (one_to_a_line) out += "\n    ";
    out += write(item);
  }
  return out + (one_to_a_line && out.size() > 1 ? "\n  ]" : "]");
}

template <class Owner, class Fields>
Members& add_numbers(Members&& members, const Owner& owner, const Fields& fields) {
  for (const auto& field : fields) members.add(field.name, number(owner.*field.member));
  return members;
}

std::string job_line(const Job& job) {
  Members members;
  if (!job.id.empty()) members.add("id", text(job.id));
  for (const JobField& field : kJobFields) {
    const std::optional<double> value =
        field.plain != nullptr ? job.*field.plain : job.*field.optional;
    if (value && (*value != 0 || field.plain == nullptr || field.plain == &Job::time))
      members.add(field.name, number(*value));
  }
  return members.line();
}

std::string row_line(const ScheduledJob& row) {
  Members members;
  members.add("id", text(row.id)).add("position", row.position);
  return add_numbers(std::move(members), row, kRowFields).line();
}

}  // namespace

std::string to_json(const Instance& instance) {
  Members root(",\n  ");
  root.add("window", text(name_of(instance.window, kWindowNames)));
  if (instance.due_date) root.add("due_date", true);
  root.add("processing", text(name_of(instance.processing, kProcessingNames)));
  root.add("delivery_rate", number(instance.delivery_rate));
  if (instance.convex_exponent != 1) root.add("convex_exponent", number(instance.convex_exponent));
  if (instance.min_in_house > 0) root.add("min_in_house", instance.min_in_house);
  if (instance.max_in_house) root.add("max_in_house", *instance.max_in_house);
  root.add("weights", add_numbers(Members(), instance.weights, kWeightFields).line());
  Members positions(",\n    ");
  for (const auto& field : kPositionFields) {
    const PositionWeight& weight = instance.positions.*field.member;
    const double* all = std::get_if<double>(&weight);
    positions.add(field.name, all != nullptr ? number(*all)
                                             : list(std::get<std::vector<double>>(weight), number));
  }
  return root.add("positions", positions.line())
      .add("jobs", list(instance.jobs, job_line, true))
      .document();
}

std::string to_json(const Result& result) {
  Members root(",\n  ");
  root.add("status", text(name_of(result.status, kStatusNames)))
      .add("stop_reason", text(name_of(result.stop_reason, kStopReasonNames)))
      .add("objective", number(result.objective))
      .add("lower_bound", number(result.lower_bound))
      .add("gap", number(result.gap))
      .add("window", Members()
                         .add("start", number(result.window.start))
                         .add("end", number(result.window.end))
                         .line())
      .add("schedule", list(result.schedule, row_line, true))
      .add("outsourced", list(result.outsourced, text))
      .add("costs", add_numbers(Members(), result.costs, kCostFields).line());
  const auto point_line = [](const TradeoffPoint& point) {
    return Members()
        .add("in_house", point.in_house)
        .add("objective", number(point.objective))
        .add("lower_bound", number(point.lower_bound))
        .line();
  };
  if (!result.tradeoff.empty()) root.add("tradeoff", list(result.tradeoff, point_line, true));
  const Stats& stats = result.stats;
  return root.add("warnings", list(result.warnings, text, true))
      .add("stats", Members()
                        .add("seconds", number(stats.seconds))
                        .add("cells_solved", stats.cells_solved)
                        .add("threads", stats.threads)
                        .add("simd", text(stats.simd))
                        .line())
      .document();
}

std::string to_json(const Certificate& certificate) {
  const auto step_line = [](const Certificate::Step& step) {
    return Members()
        .add("counts", fmt::format("[{}]", fmt::join(step.counts, ", ")))
        .add("prices", list(step.prices, number))
        .line();
  };
  const auto blend_line = [](const Certificate::Blend& blend) {
    const auto pair = [](Range range) { return fmt::format("[{}, {}]", range.first, range.last); };
    return Members()
        .add("steps", pair(blend.steps))
        .add("counts", pair(blend.counts))
        .add("starts", pair(blend.starts))
        .add("ends", pair(blend.ends))
        .line();
  };
  Members members(",\n  ");
  members.add("format", text("duewin-certificate"))
      .add("version", certificate.blends.empty() ? 1 : 2)
      .add("instance", text(certificate.instance))
      .add("steps", list(certificate.steps, step_line, true));
  if (!certificate.blends.empty())
    members.add("blends", list(certificate.blends, blend_line, true));
  return members.document();
}

}  // namespace duewin
