#include "arguments.hpp"
#include "console.hpp"
#include "duewin/io.hpp"
#include "io/output.hpp"
#include "outputs.hpp"

namespace duewin::cli {

ExitStatus generate_command(const Arguments& arguments) {
  check_outputs(arguments);
  check_extension(arguments, arguments.output, {".json"}, "JSON", "{");
  const std::string json = to_json(generate_named(arguments.jobs, arguments.seed, arguments.window,
                                                  arguments.processing, arguments.family));
  if (arguments.output && *arguments.output != "-") {
    write_file(*arguments.output, json);
  } else {
    print(json);
  }
  return kSuccess;
}

}  // namespace duewin::cli
