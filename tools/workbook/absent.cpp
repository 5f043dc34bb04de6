// Stands in for the rest of this folder where its libraries are not installed.
#include "workbook/workbook.hpp"

namespace duewin::workbook {

void require_support() {
  throw InputError(
      "this duewin was built without .xlsx workbooks; use CSV, or install pkg-config, "
      "libminizip-dev, zlib1g-dev and libexpat1-dev and build it again");
}

Book open(std::string_view /*bytes*/) {
  require_support();
  return {};
}

std::string to_xlsx(const Instance& /*instance*/, const Result& /*result*/,
                    const JobOrigin& /*origin*/) {
  require_support();
  return {};
}

}  // namespace duewin::workbook
