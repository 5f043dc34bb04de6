// A result that stays native until Python asks for a part of it.
#pragma once

#include <nanobind/nanobind.h>

namespace duewin::python {

void add_solved_class(nanobind::module_& module);

}  // namespace duewin::python
