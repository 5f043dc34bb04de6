// Working memory that tasks take over from each other.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace duewin {

/// As many objects as are in use at once, each reused.
template <class T>
class Pool {
 public:
  /// An object that goes back to the pool with the pointer.
  auto borrow() {
    std::unique_ptr<T> item;
    if (const std::lock_guard lock(mutex_); !idle_.empty()) {
      item = std::move(idle_.back());
      idle_.pop_back();
    } else {
      idle_.reserve(++made_);
    }
    const auto give_back = [this](T* used) {
      const std::lock_guard lock(mutex_);
      idle_.emplace_back(used);
    };
    return std::unique_ptr<T, decltype(give_back)>(item ? item.release() : new T, give_back);
  }

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<T>> idle_;
  std::size_t made_ = 0;
};

/// One object per thread. A thread that waits for a loop runs other tasks, which get the same one.
template <class T>
class PerThread {
 public:
  /// Calls task(this thread's object).
  template <class Task>
  void use(Task task) {
    std::unique_lock lock(mutex_);
    T& object = objects_[std::this_thread::get_id()];
    lock.unlock();
    task(object);
    lock.lock();  // orders these writes before those of a later thread that gets the same id
  }

 private:
  std::mutex mutex_;
  std::map<std::thread::id, T> objects_;
};

}  // namespace duewin
