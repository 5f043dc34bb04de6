// For tables of jobs, in data frames and in sheets: their columns, units and rows of totals.
#pragma once

#include <nanobind/nanobind.h>

namespace duewin::python {

void add_table_functions(nanobind::module_& module);

}  // namespace duewin::python
