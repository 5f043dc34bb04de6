// Edits keep the GIL and solves give it up. The class in _solver.py lets one of them run at a time.
#include "kept.hpp"

#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "duewin/io.hpp"
#include "duewin/solver.hpp"
#include "running.hpp"

namespace duewin::python {
namespace {

Dating dating_of(const Solver& solver, const LoadOptions& reading) {
  return {solver.instance().calendar, reading.calendar.order};
}

/// `jobs` and `extras` are as for _core.load(). Returns remarks.
std::vector<std::string> add_jobs(Solver& solver, nb::handle jobs, const nb::list& extras,
                                  const LoadOptions& reading) {
  const Dating dating = dating_of(solver, reading);
  Instance added;
  Remarks remarks;
  surviving_exit([&] {
    added.jobs = nb::isinstance<nb::list>(jobs)
                     ? jobs_from_records(nb::borrow<nb::list>(jobs), dating)
                     : jobs_from_columns(nb::borrow<nb::dict>(jobs));
    for (const Addition& addition : additions_from(extras, dating, remarks)) {
      addition.apply(added);
      remarks.add(addition.remarks, "");
    }
  });
  solver.add_all(std::move(added.jobs));
  return std::move(remarks).all();
}

void update_job(Solver& solver, const std::string& id, nb::handle job, const LoadOptions& reading) {
  nb::list records;
  records.append(job);
  solver.update(id, surviving_exit(
                        [&] { return jobs_from_records(records, dating_of(solver, reading))[0]; }));
}

/// Returns remarks.
std::vector<std::string> set_settings(Solver& solver, const nb::dict& given, LoadOptions options) {
  surviving_exit([&] { take_settings(given, options); });
  Instance settings = solver.settings();
  if (!options.calendar.changes.empty())
    settings.calendar =
        options.calendar
            .settle(settings.calendar ? std::optional(draft_of(*settings.calendar)) : std::nullopt)
            .calendar;
  Remarks remarks;
  complete_instance(settings, options, remarks);
  solver.set(settings, nb::cast<std::vector<std::string>>(given.keys()));
  return std::move(remarks).all();
}

Result solve_again(Solver& solver, const nb::dict& given, const Result* previous,
                   const nb::object& callback) {
  Flag cancel;
  return with_options(given, previous, callback, cancel,
                      [&](const Options& options) { return solver.solve(options); });
}

std::pair<double, bool> price_job(Solver& solver, const std::string& id, const nb::dict& given,
                                  const nb::object& callback) {
  Flag cancel;
  const BreakEven found =
      with_options(given, nullptr, callback, cancel,
                   [&](const Options& options) { return solver.break_even(id, options); });
  return {found.price, found.exact};
}

}  // namespace

void add_kept_class(nb::module_& module) {
  using Id = const std::string&;
  nb::class_<Solver>(module, "Kept")
      .def(nb::init<Instance>())
      .def("copy", [](const Solver& solver) { return solver; })
      .def("instance", &Solver::instance, nb::rv_policy::reference_internal)
      .def("size", [](const Solver& solver) { return solver.instance().jobs.size(); })
      .def("has", [](const Solver& solver, Id id) { return solver.contains(id); })
      .def("job",
           [](const Solver& solver, Id id) { return to_json(Instance{.jobs = {solver.job(id)}}); })
      .def("add", add_jobs)
      .def("remove", [](Solver& solver, Id id) { solver.remove(id); })
      .def("update", update_job)
      .def("set", set_settings)
      .def("solve", solve_again, nb::arg("options"), nb::arg("previous").none(),
           nb::arg("progress").none())
      .def("break_even", price_job, nb::arg("id"), nb::arg("options"), nb::arg("progress").none());
}

}  // namespace duewin::python
