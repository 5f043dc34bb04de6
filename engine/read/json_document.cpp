#include "read/json_document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "io/text.hpp"
#include "model/limits.hpp"
#include "read/json_scanner.hpp"

namespace duewin {
namespace {

/// Builds the document from the parser's events.
class Builder final : public nlohmann::json_sax<Json> {
 public:
  Builder(std::string_view text, const RecordSink& sink, Json& root)
      : text_(text), sink_(sink), root_(root) {}

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(number_integer_t value) override { return add(value); }
  bool number_unsigned(number_unsigned_t value) override { return add(value); }
  bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
  bool string(string_t& value) override { return add(std::move(value)); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override {
    return in_sunk_list() ? open_record() : open(Json::object());
  }
  bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
  bool end_object() override { return open_.back().value == &record_ ? close_record() : close(); }
  bool end_array() override { return close(); }

  bool key(string_t& key) override {
    Json::object_t& members = members_of(*open_.back().value);
    Member& member = open_.back().value == &record_ ? record_member(key) : member_of(members, key);
    open_.back().member = &member;
    if (!member.second.is_discarded()) throw InputError(fmt::format("{} appears twice", path()));
    if (members.size() > kMaxJobs) refuse_length();
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const Json::exception& error) override {
    const std::string_view before = text_.substr(0, std::max<std::size_t>(position, 1) - 1);
    // The library's message starts with a code and, for most errors, a place of its own.
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix((dash != cause.npos ? dash + 1 : cause.find("] ")) + 2);
    throw InputError(fmt::format(
        "line {}, column {}{}: not valid JSON: {}",
        1 + std::count(before.begin(), before.end(), '\n'), before.size() - before.rfind('\n'),
        path().empty() ? "" : ", near " + path(), printable(cause.substr(0, 200))));
  }

 private:
  using Member = Json::object_t::value_type;

  struct Level {
    Json* value;
    Member* member = nullptr;  ///< of an object: the one being read
  };

  static Json::object_t& members_of(Json& object) { return object.get_ref<Json::object_t&>(); }

  static Member& member_of(Json::object_t& members, const std::string& key) {
    return *members.try_emplace(key, Json::value_t::discarded).first;
  }

  std::string path() const {
    std::string path;
    for (const auto& [value, member] : open_) {
      if (value->is_array() && !value->empty()) path += fmt::format("[{}]", value->size() - 1);
      if (member != nullptr && !member->first.empty())
        path += (path.empty() ? "" : ".") + printable(member->first.substr(0, 60));
    }
    return path;
  }

  [[noreturn]] void refuse_length() {
    open_.pop_back();
    throw InputError(fmt::format("{} must have at most {} entries",
                                 open_.empty() ? "the document" : path(), kMaxJobs));
  }

  Json& place() {
    if (open_.empty()) return root_;
    const auto [parent, member] = open_.back();
    if (member != nullptr) return member->second;
    if (parent->size() == kMaxJobs) refuse_length();
    return parent->emplace_back();
  }

  bool add(Json value) {
    place() = std::move(value);
    return true;
  }

  bool open(Json value) {
    if (open_.size() == kMaxNesting)
      throw InputError(
          fmt::format("{}: the nesting must be at most {} levels deep", path(), kMaxNesting));
    open_.push_back({&(place() = std::move(value))});
    return true;
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  bool in_sunk_list() const {
    return sink_.take && open_.size() == 2 && open_[1].value->is_array() &&
           open_[0].member != nullptr && open_[0].member->first == sink_.list;
  }

  // Records mostly have the same keys in the same order. So one object serves for all, allocates
  // nothing anew, and seldom has to look a key up.
  bool open_record() {
    place() = Json::value_t::discarded;
    for (Member* member : in_order_) member->second = Json::value_t::discarded;
    keys_read_ = 0;
    open_.push_back({&record_});
    return true;
  }

  Member& record_member(const std::string& key) {
    if (keys_read_ == in_order_.size() || in_order_[keys_read_]->first != key) {
      in_order_.resize(keys_read_);
      in_order_.push_back(&member_of(members_of(record_), key));
    }
    return *in_order_[keys_read_++];
  }

  bool close_record() {
    close();
    in_order_.resize(keys_read_);
    if (record_.size() > keys_read_)
      std::erase_if(members_of(record_),
                    [](const Member& old) { return old.second.is_discarded(); });
    sink_.take(record_, open_.back().value->size() - 1);
    return true;
  }

  std::string_view text_;
  const RecordSink& sink_;
  Json& root_;
  Json record_ = Json::object();
  std::vector<Member*> in_order_;  ///< the last record's, and from the front those of this one
  std::size_t keys_read_ = 0;      ///< of this record
  std::vector<Level> open_;
};

}  // namespace

Json parse_json(std::string_view bytes, std::size_t limit, const RecordSink& sink) {
  const Text text = decode(bytes, limit);
  if (text.legacy_line)
    throw InputError(
        fmt::format("line {}: JSON must be saved as UTF-8 or UTF-16", *text.legacy_line));
  if (trimmed(text.utf8).empty()) throw InputError("the file is empty");
  Json root;
  if (Builder builder(text.utf8, sink, root); scan_json(text.utf8, builder)) return root;
  // The library finds the fault again, and says what it is.
  Builder builder(text.utf8, sink, root);
  Json::sax_parse(text.utf8, &builder);
  return root;
}

void Entry::refuse(std::string_view expected) const {
  const std::string found = value.is_array()    ? "a list"
                            : value.is_object() ? "an object"
                            : value.is_string() ? "the text " + quote(text())
                                                : value.dump();
  throw InputError(fmt::format("{}{} must be {}, but is {}", prefix, key, expected, found));
}

double Entry::number() const {
  if (!value.is_number()) refuse("a number");
  return value.get<double>();
}

std::size_t Entry::count() const {
  const double whole = value.is_number() ? number() : -1;
  if (!(whole >= 0 && whole <= 1e15 && whole == std::floor(whole)))
    refuse("a whole number, at least 0");
  return static_cast<std::size_t>(whole);
}

const std::string& Entry::text() const {
  if (!value.is_string()) refuse("text");
  return value.get_ref<const std::string&>();
}

std::string Entry::id() const {
  if (value.is_string()) return text();
  if (value.is_number_integer()) return value.dump();
  // A double holds no more digits than these.
  if (!value.is_number() || number() != std::floor(number()) || !(std::abs(number()) < 1e15))
    refuse("text or a whole number");
  return fmt::format("{:.0f}", number() + 0.0);
}

const Json::array_t& Entry::list() const {
  if (!value.is_array()) refuse("a list");
  return value.get_ref<const Json::array_t&>();
}

const Json::object_t& Entry::object() const {
  if (!value.is_object()) refuse("an object");
  return value.get_ref<const Json::object_t&>();
}

}  // namespace duewin
