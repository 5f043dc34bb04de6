// Between Python's objects and the engine's. All of these need the GIL.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <utility>
#include <vector>

#include "duewin/result.hpp"
#include "read/additions.hpp"
#include "read/json_document.hpp"

namespace duewin::python {

namespace nb = nanobind;

/// Not by way of JSON text, which has no NaN: validation is to name the field that holds one.
Json document(nb::handle value, std::size_t depth = 0);

/// Weights by position that came as NumPy arrays. They are too long to go through a document.
using WeightLists = std::vector<std::pair<PositionWeight Positions::*, std::vector<double>>>;

// Each gives a document without those arrays, and them.
std::pair<Json, WeightLists> settings_document(nb::dict settings);
std::pair<Json, WeightLists> instance_document(nb::handle source);

/// From a list of dicts, one per job.
std::vector<Job> jobs_from_records(const nb::list& records, const Dating& dating);

/// From a dict with a list of texts under "id", if any, and an array of doubles under each other
/// name. All have one length. Where a field is optional or for order books, NaN and infinity mean
/// none.
std::vector<Job> jobs_from_columns(const nb::dict& columns);

/// From a table's columns for order books. Each is a key, the column in words, its values, and
/// whether the caller named it. The values are an array of doubles, a list of texts, a list of
/// dates' texts among numbers and None, or else a text that says why they do not fit.
std::vector<Addition> additions_from(const nb::list& columns, const Dating& dating,
                                     Remarks& remarks);

/// As the result file has them.
nb::list rows_of(const Result& result);

}  // namespace duewin::python
