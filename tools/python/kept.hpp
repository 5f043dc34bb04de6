// The solver that is kept between edits.
#pragma once

#include <nanobind/nanobind.h>

namespace duewin::python {

void add_kept_class(nanobind::module_& module);

}  // namespace duewin::python
