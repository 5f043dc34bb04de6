#include "model/id_list.hpp"

#include "io/text.hpp"

namespace duewin {

std::string joined_ids(std::span<const std::string> ids) {
  std::string text;
  for (const std::string& id : ids) {
    if (&id != ids.data()) text += ", ";
    const bool plain = id.find_first_of(",\"") == std::string::npos && trimmed(id) == id;
    if (!plain) text += '"';
    for (const char c : id) text.append(c == '"' ? 2 : 1, c);
    if (!plain) text += '"';
  }
  return text;
}

std::vector<std::string> split_ids(std::string_view text) {
  std::vector<std::string> ids;
  while (!(text = trimmed(text)).empty()) {
    std::string id;
    std::size_t at = 0;
    if (text.starts_with('"')) {
      for (at = 1; at < text.size(); ++at) {
        if (text[at] == '"' && text.substr(++at, 1) != "\"") break;
        id += text[at];
      }
    }
    const std::size_t end = std::min(text.find(',', at), text.size());
    id += trimmed(text.substr(at, end - at));
    if (!id.empty()) ids.push_back(std::move(id));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return ids;
}

}  // namespace duewin
