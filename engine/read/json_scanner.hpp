// A quick pass over valid JSON, with the events of nlohmann's parser.
//
// That parser copies every character and converts numbers with strtod, which is half the time of
// reading a large instance. This one takes plain strings and numbers straight from the text. It
// leaves escapes, extreme numbers and the wording of errors to the library.
#pragma once

#include <nlohmann/json.hpp>
#include <string_view>

namespace duewin {

/// The text must be valid UTF-8. False as soon as it is found not to be JSON. The handler must
/// return true or throw, and must throw at a nesting that is too deep for the stack.
bool scan_json(std::string_view text, nlohmann::json_sax<nlohmann::json>& handler);

}  // namespace duewin
