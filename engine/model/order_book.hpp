// Which instances are order books, and what the others come to without the keys of order books.
#pragma once

#include <optional>
#include <string_view>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"

namespace duewin {

/// Whether any job has a key of order books, even one without effect.
bool states_book_fields(const Instance& instance);

/// The first key that makes a valid instance an order book; empty if it is none. Keys without
/// effect do not count, and nor do weights that are the same for all jobs.
std::string_view book_key(const Instance& instance);

inline bool is_book(const Instance& instance) {
  return !book_key(instance).empty();
}

/// Only the result of an order book records the number of machines.
inline bool is_book(const Result& result) {
  return result.settings.contains("machines");
}

/// Whether the plan can have a changeover that takes time.
bool has_changeovers(const Instance& instance);

/// A valid instance as the methods and verify take it, with the same plans at the same costs. One
/// stage is a plain `time`. Unless it is an order book, it has no key of order books, and weights
/// that all jobs share are those of the positions. It refers to the original where that will do.
class Reduced {
 public:
  explicit Reduced(const Instance& instance);

  const Instance& instance() const { return copy_ ? *copy_ : original_; }

 private:
  const Instance& original_;
  std::optional<Instance> copy_;
};

}  // namespace duewin
