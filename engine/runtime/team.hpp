// The threads that share the loops of one solve.
//
// oneTBB schedules the tasks, in an arena of the solve's own. Its own workers are not used: it ends
// the process if one of them cannot start, and after fork() it counts on workers that the child
// does not have. So the solve starts *helpers*, plain threads that join the arena and end with it.
//
// All solves of a process together have no more helpers than oneTBB would have workers. A solve
// that is called from a host's oneTBB task starts none, and shares the host's workers.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace duewin {

class Team {
 public:
  /// `threads` includes the caller.
  explicit Team(std::size_t threads);
  ~Team();

  /// Runs task(0) to task(count - 1), and throws what one of them throws. Calls nest.
  void run(std::size_t count, const std::function<void(std::size_t)>& task);

  /// As many as were asked for, or as there are if one could not start.
  std::size_t threads() const;

 private:
  class Crew;
  std::unique_ptr<Crew> crew_;
};

}  // namespace duewin
