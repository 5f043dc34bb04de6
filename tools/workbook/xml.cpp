#include "workbook/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <exception>
#include <memory>
#include <new>

#include "duewin/instance.hpp"
#include "io/text.hpp"

namespace duewin::workbook {
namespace {

/// Of one text or tag. A cell holds at most 32,767 characters.
constexpr std::size_t kLongestToken = std::size_t{1} << 22U;
constexpr std::size_t kDeepest = 100;

std::string_view local_name(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

class Parser {
 public:
  Parser(const std::string& part, const XmlReader& reader) : part_(part), reader_(reader) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* own, const char* name, const char** attributes) {
          guarded(own, [&](Parser& self) {
            if (++self.depth_ > kDeepest) self.refuse("it is nested too deeply");
            self.text_.clear();
            self.since_tag_ = 0;
            if (self.reader_.open) self.reader_.open({local_name(name), attributes});
          });
        },
        [](void* own, const char* name) {
          guarded(own, [&](Parser& self) {
            --self.depth_;
            self.since_tag_ = 0;
            if (self.reader_.close && !self.reader_.close(local_name(name), self.text_))
              self.stop();
          });
        });
    XML_SetCharacterDataHandler(parser_.get(), [](void* own, const char* text, int size) {
      guarded(own, [&](Parser& self) { self.text_.append(text, size); });
    });
    // No workbook has one, and its entities could expand without end.
    XML_SetStartDoctypeDeclHandler(
        parser_.get(), [](void* own, const char*, const char*, const char*, int) {
          guarded(own, [](const Parser& self) { self.refuse("it has a document type"); });
        });
  }

  /// The last piece is empty. Returns whether to go on.
  bool feed(std::string_view piece) {
    if (stopped_) return false;
    if ((since_tag_ += piece.size()) > kLongestToken) refuse("a text in it is too long");
    const XML_Status status = XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()),
                                        piece.empty() ? 1 : 0);
    if (thrown_) std::rethrow_exception(thrown_);
    if (status != XML_STATUS_OK && !stopped_)
      refuse(XML_ErrorString(XML_GetErrorCode(parser_.get())));
    return !stopped_;
  }

 private:
  /// No exception may pass through the C library.
  template <class Work>
  static void guarded(void* own, Work work) {
    auto& self = *static_cast<Parser*>(own);
    try {
      if (!self.stopped_) work(self);
    } catch (...) {
      self.thrown_ = std::current_exception();
      self.stop();
    }
  }

  void stop() {
    stopped_ = true;
    XML_StopParser(parser_.get(), XML_FALSE);
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format("the workbook's part {} is damaged: {}", quote(part_), cause));
  }

  const std::string& part_;
  const XmlReader& reader_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{XML_ParserCreate(nullptr),
                                                                       XML_ParserFree};
  std::string text_;
  std::size_t depth_ = 0;
  std::size_t since_tag_ = 0;
  bool stopped_ = false;
  std::exception_ptr thrown_;
};

}  // namespace

std::string_view Element::operator[](std::string_view attribute) const {
  for (const char** each = attributes; *each != nullptr; each += 2) {
    if (local_name(each[0]) == attribute) return each[1];
  }
  return {};
}

void check_entries(std::size_t entries, std::size_t most) {
  if (entries > most)
    throw InputError(fmt::format("a list in a workbook must have at most {} entries", most));
}

bool read_xml(const Parts& parts, const std::string& name, const XmlReader& reader) {
  Parser parser(name, reader);
  if (!parts(name, [&](std::string_view piece) { return piece.empty() || parser.feed(piece); }))
    return false;
  parser.feed("");
  return true;
}

}  // namespace duewin::workbook
