#include "arguments.hpp"
#include "console.hpp"
#include "duewin/io.hpp"
#include "io/output.hpp"
#include "outputs.hpp"

namespace duewin::cli {

std::string generated_json(const Arguments& arguments) {
  return to_json(generate_named(arguments.jobs, arguments.seed, arguments.window,
                                arguments.processing, arguments.family));
}

ExitStatus generate_command(const Arguments& arguments) {
  check_outputs(arguments);
  check_extension(arguments, arguments.output, {".json"}, "JSON", "{");
  const std::string json = generated_json(arguments);
  if (arguments.output && *arguments.output != "-") {
    write_file(*arguments.output, json);
  } else {
    print(json);
  }
  return kSuccess;
}

}  // namespace duewin::cli
