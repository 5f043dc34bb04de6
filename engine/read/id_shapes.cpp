#include "read/id_shapes.hpp"

#include <algorithm>
#include <map>

namespace duewin {

std::string shape_of(std::string_view id) {
  std::string shape;
  for (const unsigned char c : id) {
    const char own = c >= '0' && c <= '9'                                  ? '0'
                     : c >= 0x80 || ((c | ' ') >= 'a' && (c | ' ') <= 'z') ? 'a'
                                                                           : static_cast<char>(c);
    if (shape.empty() || shape.back() != own) shape += own;
  }
  return id.size() == 1 && shape == "a" ? "A" : shape;
}

bool is_code(const std::string& shape) {
  return shape == "A" || shape.find('0') != shape.npos;
}

std::string usual_shape(std::span<const std::string_view> ids) {
  const auto sample = ids.first(std::min<std::size_t>(ids.size(), 1000));
  std::map<std::string, std::size_t> shapes;
  std::string usual;
  for (const std::string_view each : sample) {
    const std::string shape = shape_of(each);
    if (is_code(shape) && 2 * ++shapes[shape] >= sample.size()) usual = shape;
  }
  return usual;
}

}  // namespace duewin
