#include "convert.hpp"

#include <fmt/format.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <array>
#include <charconv>
#include <cmath>

#include "interpreter.hpp"
#include "io/text.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/limits.hpp"
#include "model/schema.hpp"
#include "read/book_columns.hpp"
#include "read/instance_json.hpp"
#include "read/job_sheet.hpp"
#include "read/machine_numbers.hpp"
#include "write/plan_dates.hpp"

namespace duewin::python {

namespace {

using Column = nb::ndarray<const double, nb::ndim<1>, nb::device::cpu>;

/// Missing values, narrow floats, durations and the columns of any library.
std::optional<Json> special_value(nb::handle value, std::size_t depth) {
  if (nb::isinstance<nb::dict>(value)) return {};
  const nb::object plain = call_python(nb::module_::import_("duewin._values").attr("plain"), value);
  if (plain.is(value)) return {};
  return plain.is_none() ? Json() : document(plain, depth + 1);
}

/// Without a temporary string, since it is done for every job.
void give_default_id(Job& job, std::size_t index) {
  std::array<char, 24> text{'J'};
  job.id.append(
      text.data(),
      std::to_chars(text.data() + 1, text.data() + text.size(), index + 1).ptr - text.data());
}

nb::list stages_of(const ScheduledJob& job) {
  nb::list stages;
  for (const Stage& stage : job.stages) {
    nb::dict times;
    for (const auto& field : kStageFields)
      times[nb::str(field.name.data(), field.name.size())] = stage.*field.member;
    stages.append(times);
  }
  return stages;
}

bool may_be_missing(std::string_view key) {
  const auto basic = std::ranges::find(kBasicJobFields, key, &JobField::name);
  if (basic != kBasicJobFields.end()) return basic->optional != nullptr;
  return key == "id" || std::ranges::count(job_keys(), key) > 0;
}

/// Nothing if it is left out with a warning.
std::optional<Addition> dates_from(nb::handle column, const Dating& dating, Remarks& remarks) {
  const auto key = nb::cast<std::string>(column[0]);
  const auto source = nb::cast<std::string>(column[1]);
  const nb::list values(column[2]);
  std::vector<std::string> texts(values.size());
  for (std::size_t j = 0; j < texts.size(); ++j) {
    if (nb::try_cast(values[j], texts[j])) texts[j] = trimmed(texts[j]);
  }
  const auto place = [&](std::size_t j) { return fmt::format("{}, job number {}", source, j + 1); };
  const auto date = std::ranges::find_if(texts, looks_like_date);
  if (date == texts.end()) throw InputError("it holds words or other values that are no numbers");
  if (!dating.calendar) {
    const bool is_asked_for = nb::cast<bool>(column[3]);
    remarks.warnings.push_back(undated_column(
        source, key, (is_asked_for ? place(date - texts.begin()) + ": " : "") + quote(*date),
        is_asked_for));
    return {};
  }
  auto spans = dating.spans(texts, place);
  for (std::size_t j = 0; j < spans.size(); ++j) {
    if (nb::isinstance<nb::float_>(values[j]))
      spans[j] = {nb::cast<double>(values[j]), nb::cast<double>(values[j])};
  }
  return job_dates(key, source, spans, dating);
}

Addition machines_from(const std::string& source, const std::vector<std::string>& texts) {
  std::vector<std::vector<std::size_t>> machines(texts.size());
  std::ranges::transform(texts, machines.begin(), machine_numbers);
  return job_machines(source, std::move(machines));
}

nb::dict copy_of(const nb::dict& original) {
  auto copy = nb::steal<nb::dict>(PyDict_Copy(original.ptr()));
  if (!copy.is_valid()) throw nb::python_error();
  return copy;
}

/// Makes `given` a dict without the arrays that it returns.
WeightLists take_weight_arrays(nb::dict& given) {
  WeightLists lists;
  for (const PositionField& field : position_fields()) {
    const nb::str name(field.name.data(), field.name.size());
    if (!given.contains(name)) continue;
    const nb::object value = given[name];
    // Not a subclass, which may have a mask.
    Column column;
    if (std::string_view(Py_TYPE(value.ptr())->tp_name) != "numpy.ndarray" ||
        !nb::try_cast(value, column, false))
      continue;
    std::vector<double> weights(column.size());
    for (std::size_t i = 0; i < weights.size(); ++i) weights[i] = column(i);
    lists.emplace_back(field.member, std::move(weights));
    given = copy_of(given);
    nb::del(given[name]);
  }
  return lists;
}

}  // namespace

Json document(nb::handle value, std::size_t depth) {
  if (depth > kMaxNesting) throw InputError("the nesting must be at most 32 levels deep");
  if (value.is_none()) return nullptr;
  if (nb::isinstance<nb::bool_>(value)) return nb::cast<bool>(value);
  if (nb::isinstance<nb::float_>(value)) return nb::cast<double>(value);
  if (std::int64_t whole = 0; nb::isinstance<nb::int_>(value) && nb::try_cast(value, whole))
    return whole;
  if (std::string text; nb::try_cast(value, text)) return text;
  if (nb::isinstance<nb::list>(value) || nb::isinstance<nb::tuple>(value)) {
    Json list = Json::array();
    for (const nb::handle item : value) list.push_back(document(item, depth + 1));
    return list;
  }
  if (const std::optional<Json> special = special_value(value, depth)) return *special;
  const bool dict = nb::isinstance<nb::dict>(value);
  if (!dict && nb::hasattr(value, "tolist")) return document(value.attr("tolist")(), depth + 1);
  if (dict || nb::hasattr(value, "keys")) {
    Json object = Json::object();
    for (const nb::handle key : dict ? nb::borrow(value) : value.attr("keys")())
      object[nb::str(key).c_str()] = document(value[key], depth + 1);
    return object;
  }
  if (double number = 0; nb::try_cast(value, number)) return number;
  throw InputError(std::string("an instance cannot hold the value ") +
                   quote(nb::repr(value).c_str()));
}

std::pair<Json, WeightLists> settings_document(nb::dict settings) {
  WeightLists lists = take_weight_arrays(settings);
  return {document(settings), std::move(lists)};
}

std::pair<Json, WeightLists> instance_document(nb::handle source) {
  if (!PyDict_CheckExact(source.ptr())) return {document(source), WeightLists()};
  const nb::dict rest = copy_of(nb::borrow<nb::dict>(source));
  WeightLists lists;
  if (rest.contains("positions") && PyDict_CheckExact(rest["positions"].ptr())) {
    auto positions = nb::cast<nb::dict>(rest["positions"]);
    lists = take_weight_arrays(positions);
    rest["positions"] = positions;
  }
  return {document(rest), std::move(lists)};
}

std::vector<Job> jobs_from_records(const nb::list& records, const Dating& dating) {
  JobRecords jobs(records.size());
  std::size_t index = 0;
  for (const nb::handle record : records) {
    Json job = document(record);
    // Records that come from a table have NaN where it had no value.
    for (auto value = job.begin(); job.is_object() && value != job.end();) {
      const bool missing =
          value->is_null() || (value->is_number() && !(value->get<double>() < kInfinity));
      value = missing && may_be_missing(value.key()) ? job.erase(value) : std::next(value);
    }
    jobs.add(job, index++);
  }
  return std::move(jobs).finish(dating);
}

std::vector<Job> jobs_from_columns(const nb::dict& columns) {
  const std::size_t size =
      nb::cast<Column>(columns[columns.contains("time") ? "time" : "deterioration"]).size();
  struct Source {
    const JobField* field;
    Column values;
    bool is_needed;
  };
  std::vector<Source> sources;
  for (const JobField& field : kJobFields) {
    const nb::str name(field.name.data(), field.name.size());
    if (!columns.contains(name)) continue;
    sources.push_back({&field, nb::cast<Column>(columns[name]), !may_be_missing(field.name)});
    if (sources.back().values.size() != size) throw InputError("the columns must have one length");
  }
  const nb::list ids = columns.contains("id") ? nb::list(columns["id"]) : nb::list();
  const std::size_t named = ids.size();
  // Job by job, since the jobs do not fit in the cache.
  std::vector<Job> jobs;
  jobs.reserve(size);
  for (std::size_t j = 0; j < size; ++j) {
    Job& job = jobs.emplace_back();
    if (j >= named || ids[j].is_none()) {
      give_default_id(job, j);
    } else if (!nb::try_cast(ids[j], job.id) || job.id.empty()) {
      JobRecords(1).add({{"id", document(ids[j])}}, j);  // which says what is wrong with it
    }
    for (const Source& source : sources) {
      const double value = source.values(j);
      if (source.is_needed || value < kInfinity) source.field->set(job, value);
    }
  }
  return jobs;
}

std::vector<Addition> additions_from(const nb::list& columns, const Dating& dating,
                                     Remarks& remarks) {
  std::vector<Addition> additions;
  for (const nb::handle column : columns) {
    const auto key = nb::cast<std::string>(column[0]);
    const auto source = nb::cast<std::string>(column[1]);
    const ColumnSpec& spec = *std::ranges::find(job_columns().extras, key, &ColumnSpec::name);
    try {
      if (nb::isinstance<nb::str>(column[2])) throw InputError(nb::cast<std::string>(column[2]));
      if (spec.holds == Quantity::text) {
        auto texts = nb::cast<std::vector<std::string>>(column[2]);
        additions.push_back(key == kJobSets[0].name ? machines_from(source, texts)
                                                    : job_texts(key, source, std::move(texts)));
        continue;
      }
      if (nb::isinstance<nb::list>(column[2])) {
        if (auto dates = dates_from(column, dating, remarks))
          additions.push_back(std::move(*dates));
        continue;
      }
      const auto numbers = nb::cast<Column>(column[2]);
      std::vector<std::optional<double>> values(numbers.size());
      for (std::size_t j = 0; j < values.size(); ++j) {
        if (numbers(j) < kInfinity) values[j] = numbers(j);
      }
      additions.push_back(job_numbers(key, source, std::move(values)));
    } catch (const DateError&) {
      throw;
    } catch (const InputError& error) {
      remarks.warnings.push_back(unfit_column(source, spec, error.what()));
    }
  }
  return additions;
}

nb::list rows_of(const Result& result) {
  // Copying a dict that has the keys is quicker than growing one.
  const nb::str id("id");
  const nb::str position("position");
  nb::dict blank;
  for (const nb::str& key : {id, position}) blank[key] = nb::none();
  std::vector<nb::str> names;
  for (const auto& field : kRowFields)
    blank[names.emplace_back(field.name.data(), field.name.size())] = nb::none();
  const nb::str machine("machine");
  const nb::str changeover("changeover");
  blank[machine] = 1;
  blank[changeover] = 0.0;
  const PlanDates dates(result);
  std::vector<nb::str> date_names;
  for (const DateColumn& column : dates.columns())
    blank[date_names.emplace_back(column.name.data(), column.name.size())] = nb::none();
  nb::list rows;
  for (const ScheduledJob& job : result.schedule) {
    const nb::dict row = copy_of(blank);
    row[id] = job.id;
    row[position] = job.position;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (const double value = job.*kRowFields[i].member; std::isfinite(value))
        row[names[i]] = value + 0.0;
    }
    if (job.machine != 1) row[machine] = job.machine;
    if (job.changeover != 0) row[changeover] = job.changeover;
    const JobDates own = dates.of(job);
    for (std::size_t i = 0; i < date_names.size(); ++i) {
      if (const auto date = own.*kDateColumns[i].member) row[date_names[i]] = iso_text(*date);
    }
    if (!job.stages.empty()) row["stages"] = stages_of(job);
    rows.append(row);
  }
  return rows;
}

}  // namespace duewin::python
