// duewin._core: the thin native layer under the Python package. _core.pyi has its signatures.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <chrono>
#include <exception>

#include "duewin/duewin.hpp"
#include "generate/generate.hpp"
#include "io/text.hpp"
#include "kernels/assignment/linear_assignment.hpp"
#include "model/fields.hpp"
#include "model/limits.hpp"
#include "read/json_document.hpp"
#include "read/load.hpp"
#include "read/settings.hpp"

namespace duewin {
namespace {

namespace nb = nanobind;
using namespace nb::literals;
using String = const std::string&;

struct Flag {
  std::atomic<bool> value = false;
};

// Not by way of JSON text, which has no NaN: validation is to name the field that holds one.
Json document(nb::handle value, std::size_t depth = 0) {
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
  if (nb::hasattr(value, "tolist")) return document(value.attr("tolist")(), depth + 1);
  if (nb::hasattr(value, "keys")) {
    Json object = Json::object();
    for (const nb::handle key : value.attr("keys")())
      object[nb::str(key).c_str()] = document(value[key], depth + 1);
    return object;
  }
  if (double number = 0; nb::try_cast(value, number)) return number;
  throw InputError(std::string("an instance cannot hold the value ") +
                   quote(nb::repr(value).c_str()));
}

std::pair<Instance, std::vector<std::string>> load(nb::handle source, const nb::dict& settings,
                                                   const std::optional<std::string>& positions,
                                                   String decimal) {
  const Json changes = document(settings);
  const Json given = document(source);
  const nb::gil_scoped_release unlocked;
  const auto adjust = [&](Instance& instance) {
    for (const auto& [name, value] : changes.items()) apply_setting(instance, name, value);
  };
  const LoadOptions options{positions, choose<DecimalMark>("decimal", decimal, kDecimalNames),
                            adjust};
  Remarks remarks;
  Instance instance =
      given.is_string() ? load_instance(given, options, remarks) : instance_from_document(given);
  if (!given.is_string()) complete_instance(instance, options, remarks);
  return {std::move(instance), std::move(remarks.warnings)};
}

std::pair<std::string, std::optional<std::string>> run(const Instance& instance,
                                                       const nb::dict& given,
                                                       const nb::object& progress, Flag& cancel) {
  const Json wanted = document(given);
  const auto entry = [&](const char* key) { return Entry{wanted.at(key), "", key}; };
  const auto counts = [&](const char* key, std::size_t size) {
    if (entry(key).list().size() != size)
      entry(key).refuse(std::to_string(size) + " whole numbers");
    std::vector<std::size_t> values;
    for (const Json& value : entry(key).list())
      values.push_back(Entry{value, "each part of ", key}.count());
    return values;
  };
  Options options{choose<Method>("method", entry("method").text(), kMethodNames),
                  entry("threads").count()};
  options.gap = entry("gap").number();
  options.certificate = wanted.at("certificate") == true;
  if (!wanted.at("time_limit").is_null()) options.time_limit = entry("time_limit").number();
  if (!wanted.at("memory_limit").is_null()) options.memory_limit = entry("memory_limit").count();
  if (!wanted.at("cell").is_null()) {
    const auto cell = counts("cell", 3);
    options.cell = {cell[0], cell[1], cell[2]};
  }
  if (wanted.at("tradeoff") == true) {
    options.tradeoff = {0, kMaxJobs};
  } else if (wanted.at("tradeoff") != false) {
    const auto range = counts("tradeoff", 2);
    options.tradeoff = {range[0], range[1]};
  }

  // An exception, Ctrl-C included, waits until the flag has stopped every thread.
  std::exception_ptr raised;
  options.cancel = &cancel.value;
  if (!progress.is_none()) {
    options.progress = [&](const Progress& now) {
      const nb::gil_scoped_acquire locked;
      try {
        if (!raised)
          progress(now.seconds, now.objective, now.lower_bound, now.gap, now.cells_solved);
      } catch (...) {
        raised = std::current_exception();
        cancel.value = true;
      }
    };
  }
  std::pair<std::string, std::optional<std::string>> texts;
  {
    const nb::gil_scoped_release unlocked;
    const Result result = solve(instance, options);
    texts.first = to_json(result);
    if (result.certificate) texts.second = to_json(*result.certificate);
  }
  if (raised) std::rethrow_exception(raised);
  return texts;
}

auto check(const Instance& instance, String result_json,
           const std::optional<std::string>& certificate) {
  Result result = result_from_json(result_json);
  if (certificate) result.certificate = certificate_from_json(*certificate);
  const Verdict verdict = verify(instance, result);
  return std::tuple(verdict.faults, verdict.objective, verdict.proved_optimal);
}

std::string generated(std::size_t jobs, std::uint64_t seed, String family, String window,
                      String processing) {
  return to_json(generate(jobs, seed, choose<WindowKind>("window", window, kWindowNames),
                          choose<Processing>("processing", processing, kProcessingNames),
                          choose<Family>("family", family, kFamilyNames)));
}

std::vector<std::size_t> assign(
    const nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>& matrix) {
  using Clock = std::chrono::steady_clock;
  auto checked = Clock::now();
  const auto poll = [&] {
    if (Clock::now() - checked < std::chrono::milliseconds(100)) return;
    checked = Clock::now();
    const nb::gil_scoped_acquire locked;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  };
  const nb::gil_scoped_release unlocked;
  return kernels::LinearAssignment()
      .solve(matrix.data(), matrix.shape(0), matrix.shape(1), poll)
      .column;
}

}  // namespace

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro's own parameter
NB_MODULE(_core, module) {
  using Unlocked = nb::call_guard<nb::gil_scoped_release>;
  module.attr("version") = version();
  nb::class_<Flag>(module, "Flag").def(nb::init<>()).def("set", [](Flag& flag) {
    flag.value = true;
  });
  nb::class_<Instance>(module, "Instance")
      .def(
          "json", [](const Instance& instance) { return validate(instance), to_json(instance); },
          Unlocked());
  module.def(
      "from_json", [](String json) { return instance_from_json(json); }, Unlocked());
  module.def("load", load, "source"_a.none(), "settings"_a, "positions"_a.none(), "decimal"_a);
  module.def("solve", run, "instance"_a, "options"_a, "progress"_a.none(), "cancel"_a);
  module.def("verify", check, "instance"_a, "result"_a, "certificate"_a.none(), Unlocked());
  module.def("generate", generated, Unlocked());
  module.def("assign", assign);
}

}  // namespace duewin
