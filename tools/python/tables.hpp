// What data frames share with sheets: telling their columns and their rows of totals.
#pragma once

#include <nanobind/nanobind.h>

namespace duewin::python {

void add_table_functions(nanobind::module_& module);

}  // namespace duewin::python
