#include "tables.hpp"

#include <fmt/format.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "interpreter.hpp"
#include "io/text.hpp"
#include "read/job_sheet.hpp"
#include "read/totals.hpp"

namespace duewin::python {
namespace {

using Texts = std::vector<std::string>;

/// The keys with their places, the places that are ignored without remark, whether only a synonym
/// calls a column the ids, and remarks.
auto find_columns(const Texts& headers, Renames renames) {
  // In a frame, a column called a or b is as likely anything else.
  TableSpec spec = job_columns();
  for (ColumnSpec& column : spec.columns) column.symbols.clear();
  for (auto& rename : renames) rename.first = column_key(rename.first);
  Remarks remarks;
  const Headers found = match_headers(
      std::vector<std::string_view>(headers.begin(), headers.end()), spec, renames,
      [](std::size_t place) { return std::to_string(place + 1); }, remarks);
  std::vector<std::pair<std::string_view, std::size_t>> places;
  for (std::size_t column = 0; column < spec.columns.size(); ++column) {
    if (const auto place = found.places[column])
      places.emplace_back(spec.columns[column].name, *place);
  }
  return std::tuple(places, found.unremarked, found.guessed.back() != 0, std::move(remarks).all());
}

/// The rows of jobs, or None if all are; and remarks.
auto find_jobs(const nanobind::ndarray<const double, nanobind::ndim<1>, nanobind::c_contig,
                                       nanobind::device::cpu>& times,
               const Texts& ids, nanobind::handle labels_of) {
  const auto labels = [&](std::size_t row) {
    return nanobind::cast<Texts>(call_python(labels_of, row));
  };
  const std::vector<std::string_view> views(ids.begin(), ids.end());
  if (!ids.empty() && ids.size() != times.size())
    throw InputError("the columns must have one length");
  const auto name = [&](std::size_t row) {
    const Texts own = ids.empty() || ids[row].empty() ? labels(row) : Texts{ids[row]};
    return fmt::format("row {}{}", row + 1, own.empty() ? "" : ": " + quote(own[0]));
  };
  Remarks remarks;
  const std::vector<std::size_t> rows =
      rows_of_jobs({{times.data(), times.size()}, views, {}, labels, name}, remarks);
  return std::pair(rows.size() < times.size() ? std::optional(rows) : std::nullopt,
                   std::move(remarks).all());
}

}  // namespace

void add_table_functions(nanobind::module_& module) {
  module.attr("invented_ids") = kInventedIds;
  module.def("find_columns", find_columns);
  module.def("find_jobs", find_jobs);
}

}  // namespace duewin::python
