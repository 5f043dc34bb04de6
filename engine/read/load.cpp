#include "read/load.hpp"

#include <fmt/format.h>

#include "duewin/io.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "model/job.hpp"
#include "model/limits.hpp"
#include "read/job_sheet.hpp"

namespace duewin {
namespace {

/// Runs read(bytes, remarks), and puts the file's name before whatever it says.
template <class Read>
void read_named(const std::string& path, Remarks& remarks, Read read) {
  Remarks own;
  parse_file(path, kMaxInstanceBytes, [&](const std::string& bytes) { read(bytes, own); });
  for (const std::string& note : own.notes)
    remarks.notes.push_back(display_name(path) + ": " + note);
  for (const std::string& warning : own.warnings)
    remarks.warnings.push_back(display_name(path) + ": " + warning);
}

bool is_json(const std::string& path, const std::string& bytes) {
  const std::string kind = extension(path);
  if (kind == ".json" || kind == ".csv" || kind == ".tsv") return kind == ".json";
  const Text text = decode(bytes, kMaxInstanceBytes);
  return trimmed(text.utf8).starts_with('{') || trimmed(text.utf8).starts_with('[');
}

}  // namespace

void complete_instance(Instance& instance, const LoadOptions& options, Remarks& remarks) {
  if (options.positions) {
    read_named(*options.positions, remarks, [&](const std::string& bytes, Remarks& own) {
      positions_from_csv(bytes, options.decimal, own, instance.positions);
    });
  }
  if (options.adjust) options.adjust(instance);
}

Instance load_instance(const std::string& path, const LoadOptions& options, Remarks& remarks) {
  Instance instance;
  JobSheet sheet;
  read_named(path, remarks, [&](const std::string& bytes, Remarks& own) {
    if (is_json(path, bytes)) {
      instance = instance_from_json(bytes);
    } else {
      sheet = jobs_from_csv(bytes, options.decimal, own);
      instance.jobs = std::move(sheet.jobs);
    }
  });
  complete_instance(instance, options, remarks);
  try {
    validate(instance);
  } catch (const JobError& error) {
    const std::string line =
        sheet.lines.empty() ? "" : fmt::format("line {}: ", sheet.lines[error.index]);
    throw InputError(fmt::format("{}: {}{}", display_name(path), line, error.what()));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", display_name(path), error.what()));
  }
  return instance;
}

}  // namespace duewin
