#include <fmt/format.h>

#include "arguments.hpp"
#include "console.hpp"
#include "duewin/io.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"
#include "model/order_book.hpp"
#include "solver/own_plan.hpp"

namespace duewin::cli {

ExitStatus verify_command(const Arguments& arguments) {
  Remarks remarks;
  const Instance instance = load_instance(arguments.file, arguments.load, remarks);
  Result result = load_plan(arguments.result_file, instance, arguments.load, remarks);
  tell(remarks);
  if (arguments.certificate)
    result.certificate = parse_file(*arguments.certificate, kMaxOutputBytes, certificate_from_json);

  ProgressLine line(true);
  const auto progress = [&](double share) {
    line.show(fmt::format("checking the certificate: {:.0f}%", 100 * share));
  };
  const Verdict verdict =
      verify(instance, result, {arguments.options.threads, &catch_interrupts(), progress});
  line.erase();
  std::string text = verdict.faults.empty() ? "" : "Refuted:\n";
  for (const std::string& fault : verdict.faults) text += fmt::format("  {}\n", printable(fault));
  if (verdict.objective)
    text += fmt::format("The schedule is feasible and costs {:.12g}.\n", *verdict.objective);
  if (verdict.interrupted) {
    print(text + "Interrupted before the certificate was checked.\n");
    return kInterrupted;
  }
  if (verdict.faults.empty()) {
    text += verdict.proved_optimal ? "The certificate proves it optimal.\n"
            : is_book(instance)
                ? "Whether it is optimal was not checked.\n"
                : "Whether it is optimal was not checked; that needs --certificate.\n";
  }
  print(text);
  return verdict.faults.empty() ? kSuccess : kRefuted;
}

}  // namespace duewin::cli
