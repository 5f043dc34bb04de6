#include "convert.hpp"

#include <nanobind/ndarray.h>
#include <nanobind/stl/string.h>

#include <array>
#include <cmath>

#include "interpreter.hpp"
#include "io/text.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/limits.hpp"
#include "model/schema.hpp"

namespace duewin::python {

namespace {

/// Missing values, narrow floats, durations and the columns of any library.
std::optional<Json> special_value(nb::handle value, std::size_t depth) {
  if (nb::isinstance<nb::dict>(value)) return {};
  const nb::object plain = call_python(nb::module_::import_("duewin._values").attr("plain"), value);
  if (plain.is(value)) return {};
  return plain.is_none() ? Json() : document(plain, depth + 1);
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

std::vector<Job> jobs_from_records(const nb::list& records) {
  std::vector<Job> jobs;
  jobs.reserve(records.size());
  for (const nb::handle record : records) {
    Json job = document(record);
    // Records that come from a table have NaN where it had no value.
    for (const char* key : {"id", "max_resource", "outsourcing_cost", "deterioration"}) {
      const auto value = job.find(key);
      if (value != job.end() &&
          (value->is_null() || (value->is_number() && !(value->get<double>() < kInfinity))))
        job.erase(value);
    }
    jobs.push_back(job_from_document(job, jobs.size()));
  }
  return jobs;
}

std::vector<Job> jobs_from_columns(const nb::dict& columns) {
  using Column = nb::ndarray<const double, nb::ndim<1>, nb::device::cpu>;
  std::vector<Job> jobs(
      nb::cast<Column>(columns[columns.contains("time") ? "time" : "deterioration"]).size());
  const nb::list ids = columns.contains("id") ? nb::list(columns["id"]) : nb::list();
  for (std::size_t j = 0; j < jobs.size(); ++j) {
    if (j >= ids.size() || ids[j].is_none()) {
      jobs[j].id = default_id(j);
    } else if (!nb::try_cast(ids[j], jobs[j].id) || jobs[j].id.empty()) {
      job_from_document({{"id", document(ids[j])}}, j);  // which says what is wrong with it
    }
  }
  for (const JobField& field : kJobFields) {
    const nb::str name(field.name.data(), field.name.size());
    if (!columns.contains(name)) continue;
    const auto column = nb::cast<Column>(columns[name]);
    if (column.size() != jobs.size()) throw InputError("the columns must have one length");
    for (std::size_t j = 0; j < jobs.size(); ++j) {
      if (field.optional == nullptr || column(j) < kInfinity) field.set(jobs[j], column(j));
    }
  }
  return jobs;
}

nb::list rows_of(const std::vector<ScheduledJob>& schedule) {
  // Copying a dict that has the keys is quicker than growing one.
  const nb::str id("id");
  const nb::str position("position");
  nb::dict blank;
  for (const nb::str& key : {id, position}) blank[key] = nb::none();
  std::vector<nb::str> names;
  for (const auto& field : kRowFields)
    blank[names.emplace_back(field.name.data(), field.name.size())] = nb::none();
  nb::list rows;
  for (const ScheduledJob& job : schedule) {
    auto row = nb::steal<nb::dict>(PyDict_Copy(blank.ptr()));
    if (!row.is_valid()) throw nb::python_error();
    row[id] = job.id;
    row[position] = job.position;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (const double value = job.*kRowFields[i].member; std::isfinite(value))
        row[names[i]] = value + 0.0;
    }
    rows.append(row);
  }
  return rows;
}

}  // namespace duewin::python
