// Instances that are solved on threads which never need the GIL.
#pragma once

#include <nanobind/nanobind.h>

namespace duewin::python {

void add_stream_class(nanobind::module_& module);

}  // namespace duewin::python
