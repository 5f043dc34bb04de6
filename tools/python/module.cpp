// duewin._core: the thin native layer under the Python package. _core.pyi has its signatures.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <cerrno>
#include <chrono>
#include <system_error>
#include <utility>

#include "convert.hpp"
#include "duewin/duewin.hpp"
#include "generate/generate.hpp"
#include "interpreter.hpp"
#include "io/output.hpp"
#include "io/text.hpp"
#include "kept.hpp"
#include "kernels/assignment/linear_assignment.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/limits.hpp"
#include "read/instance_json.hpp"
#include "read/json_document.hpp"
#include "read/load.hpp"
#include "read/settings.hpp"
#include "running.hpp"
#include "runtime/cores.hpp"
#include "solved.hpp"
#include "solver/methods.hpp"
#include "solver/options.hpp"
#include "solver/own_plan.hpp"
#include "solver/solver.hpp"
#include "stream.hpp"
#include "tables.hpp"
#include "workbook/workbook.hpp"

namespace duewin::python {
namespace {

using namespace nb::literals;
using String = const std::string&;

LoadOptions reading(const std::optional<std::string>& positions, String decimal,
                    const std::optional<std::string>& sheet, Renames columns, String date_order) {
  for (auto& [key, header] : columns) key = column_key(key);
  return {{choose<DecimalMark>("decimal", decimal, kDecimalNames), std::move(columns)},
          sheet,
          positions,
          {},
          workbook::open,
          nullptr,
          {},
          {choose<DateOrder>("date_order", date_order, kDateOrderNames)}};
}

/// `jobs` is None, or the source's jobs as records or columns, and `extras` is for
/// additions_from(). `asked` is None, or the options that the instance is to be solved with.
/// Returns the instance, warnings, where its jobs came from, and notes.
auto load(nb::handle source, nb::handle jobs, const nb::list& extras, const nb::dict& settings,
          nb::handle asked, LoadOptions options) {
  Json given;
  Instance instance;
  Remarks remarks;
  std::vector<Addition> additions;
  options.suits_options = [wanted = asked.is_none() ? Options()
                                                    : options_from(nb::borrow<nb::dict>(asked))](
                              const Instance& made) { method_for(made, wanted); };
  surviving_exit([&] {
    take_settings(settings, options);
    WeightLists lists;
    std::tie(given, lists) = instance_document(source);
    if (!given.is_string()) instance = instance_from_document(given, options.calendar);
    for (auto& [member, list] : lists) instance.positions.*member = std::move(list);
    const Dating dating{instance.calendar, options.calendar.order};
    additions = additions_from(extras, dating, remarks);
    if (nb::isinstance<nb::list>(jobs))
      instance.jobs = jobs_from_records(nb::borrow<nb::list>(jobs), dating);
    if (nb::isinstance<nb::dict>(jobs))
      instance.jobs = jobs_from_columns(nb::borrow<nb::dict>(jobs));
  });
  const Unlocked unlocked;
  JobOrigin origin;
  if (given.is_string()) {
    instance = load_instance(given, options, remarks, &origin);
  } else {
    complete_instance(instance, options, remarks, additions);
  }
  return std::tuple(std::move(instance), std::move(remarks.warnings), std::move(origin),
                    std::move(remarks.notes));
}

/// `spent` is the part of the time limit that has passed already.
Result run(const Instance& instance, const nb::dict& given, double spent,
           const nb::object& callback, Flag& cancel, const Result* previous) {
  constexpr double kSecondsPerJob = 2e-6;  // to make the result
  return with_options(given, previous, callback, cancel, [&](const Options& options) {
    return solve(instance, options,
                 {spent, kSecondsPerJob * static_cast<double>(instance.jobs.size())});
  });
}

/// `result` is a file's path if `is_path`, and otherwise its text. `certificate` likewise.
auto check(const Instance& instance, String result, bool is_path, const LoadOptions& reading,
           const std::optional<std::string>& certificate, bool certificate_is_path,
           std::size_t threads, const nb::object& callback) {
  Flag cancel;
  return with_progress(callback, cancel, [&](const auto& progress) {
    validate(instance);
    Remarks remarks;
    Result plan = is_path ? load_plan(result, instance, reading, remarks)
                          : read_plan("", result, instance, reading, remarks);
    if (certificate)
      plan.certificate = certificate_is_path
                             ? parse_file(*certificate, kMaxOutputBytes, certificate_from_json)
                             : certificate_from_json(*certificate);
    VerifyOptions options{threads, &cancel.value};
    if (!callback.is_none()) options.progress = progress;
    const Verdict verdict = verify(instance, plan, options);
    return std::tuple(verdict.faults, verdict.objective, verdict.proved_optimal,
                      std::move(remarks).all());
  });
}

std::string generated(std::size_t jobs, std::uint64_t seed, String family, String window,
                      String processing) {
  return to_json(generate_named(jobs, seed, choose<WindowKind>("window", window, kWindowNames),
                                choose<Processing>("processing", processing, kProcessingNames),
                                family));
}

std::vector<std::string> ids_of(const Instance& instance) {
  std::vector<std::string> ids(instance.jobs.size());
  for (std::size_t j = 0; j < ids.size(); ++j) ids[j] = job_id(instance, j);
  return ids;
}

/// Raises the OSError that open() or write() would.
void write_text(nb::handle path, String text) {
  PyObject* converted = nullptr;
  if (PyUnicode_FSConverter(path.ptr(), static_cast<void*>(&converted)) == 0)
    throw nb::python_error();
  const std::string name = nb::steal<nb::bytes>(converted).c_str();
  try {
    const Unlocked unlocked;
    write_file(name, text);
  } catch (const std::system_error& error) {
    errno = error.code().value();
    PyErr_SetFromErrnoWithFilenameObject(PyExc_OSError, path.ptr());
    throw nb::python_error();
  }
}

std::vector<std::size_t> assign(
    const nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>& matrix) {
  using Clock = std::chrono::steady_clock;
  auto checked = Clock::now();
  const Unlocked unlocked;
  const auto poll = [&] {
    if (Clock::now() - checked < std::chrono::milliseconds(100)) return;
    checked = Clock::now();
    unlocked.locked([] {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
    });
  };
  return kernels::LinearAssignment()
      .solve(matrix.data(), matrix.shape(0), matrix.shape(1), poll)
      .column;
}

}  // namespace

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro's own parameter
NB_MODULE(_core, module) {
  using WithoutGil = nb::call_guard<Unlocked>;
  nb::set_leak_warnings(false);  // a daemon thread still holds its objects at exit
  module.attr("version") = version();
  const nb::exception<NoPlanError> no_plan(module, "NoPlanError", PyExc_ValueError);
  no_plan.attr("__doc__") = "No plan keeps the caps, or none was found. The message says which.";
  nb::class_<Flag>(module, "Flag").def(nb::init<>()).def("set", [](Flag& flag) {
    flag.value = true;
  });
  nb::class_<Instance>(module, "Instance")
      .def(
          "json", [](const Instance& instance) { return validate(instance), to_json(instance); },
          WithoutGil())
      .def("has_calendar", [](const Instance& instance) { return instance.calendar.has_value(); })
      .def("ids", ids_of);
  module.def(
      "from_json", [](String json) { return instance_from_json(json); }, WithoutGil());
  nb::class_<LoadOptions>(module, "Reading")
      .def(
          "__init__",
          [](LoadOptions* self, const std::optional<std::string>& positions, String decimal,
             const std::optional<std::string>& sheet, const Renames& columns, String date_order) {
            new (self) LoadOptions(reading(positions, decimal, sheet, columns, date_order));
          },
          "positions"_a.none(), "decimal"_a, "sheet"_a.none(), "columns"_a, "date_order"_a);
  module.def("load", load, "source"_a.none(), "jobs"_a.none(), "extras"_a, "settings"_a,
             "asked"_a.none(), "reading"_a);
  module.def("check_options", [](const nb::dict& given) { check_ranges(options_from(given)); });
  module.def("solve", run, "instance"_a, "options"_a, "spent"_a, "progress"_a.none(), "cancel"_a,
             "previous"_a = nb::none());
  module.def("verify", check, "instance"_a, "result"_a, "is_path"_a, "reading"_a,
             "certificate"_a.none(), "certificate_is_path"_a, "threads"_a, "progress"_a.none());
  module.def("write_file", write_text);
  add_table_functions(module);
  add_solved_class(module);
  add_kept_class(module);
  add_stream_class(module);
  module.def("default_threads", default_threads);
  module.def("generate", generated, WithoutGil());
  module.def("assign", assign);
}

}  // namespace duewin::python
