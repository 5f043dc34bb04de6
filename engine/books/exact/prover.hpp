// A search that raises the bound, and may close the book.
#pragma once

#include "books/book.hpp"

namespace duewin::books {

class Prover {
 public:
  virtual ~Prover() = default;

  /// Goes on for about so much work, and replaces `best` by any cheaper plan that it meets.
  virtual void advance(Draft& best, double work) = 0;
  /// No plan costs less. It is valid at any time, also after advance() has thrown Stopped.
  virtual double bound() const = 0;
  /// More work would be of no use until `best` is cheaper than this.
  virtual bool is_stuck_at(double cost) const = 0;
};

}  // namespace duewin::books
