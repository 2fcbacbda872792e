#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

namespace tactus {

/// A byte queue for one writer and one reader. Neither side allocates, locks or waits.
/// Positions count bytes since construction and never wrap.
class OneToOneRing {
 public:
  /// The capacity must be a power of two. The memory is touched here, not on first use.
  explicit OneToOneRing(size_t capacity) : bytes_(capacity) {}

  /// [writer]
  size_t room() const { return bytes_.size() - (staged_ - read_.load(std::memory_order_acquire)); }

  /// [writer] Appends bytes, which must fit. The reader sees none of them before commit().
  void stage(const void* source, size_t size) {
    const size_t at = staged_ & (bytes_.size() - 1);
    const size_t first = std::min(size, bytes_.size() - at);
    std::memcpy(&bytes_[at], source, first);
    std::memcpy(bytes_.data(), static_cast<const uint8_t*>(source) + first, size - first);
    staged_ += size;
  }

  /// [writer]
  void commit() { written_.store(staged_, std::memory_order_release); }

  /// [writer] Appends all of the bytes, or none if they do not fit.
  bool push(const void* source, size_t size) {
    if (size > room()) {
      return false;
    }
    stage(source, size);
    commit();
    return true;
  }

  /// [reader]
  size_t available() const { return writePosition() - read_.load(std::memory_order_relaxed); }

  /// [reader] Takes bytes, which must be available.
  void pop(void* target, size_t size) {
    const uint64_t position = read_.load(std::memory_order_relaxed);
    const size_t at = position & (bytes_.size() - 1);
    const size_t first = std::min(size, bytes_.size() - at);
    std::memcpy(target, &bytes_[at], first);
    std::memcpy(static_cast<uint8_t*>(target) + first, bytes_.data(), size - first);
    read_.store(position + size, std::memory_order_release);
  }

  /// [reader] Drops whatever is left before an earlier writePosition().
  void skipTo(uint64_t position) {
    if (position > read_.load(std::memory_order_relaxed)) {
      read_.store(position, std::memory_order_release);
    }
  }

  /// [any thread]
  uint64_t writePosition() const { return written_.load(std::memory_order_acquire); }
  /// [any thread]
  uint64_t readPosition() const { return read_.load(std::memory_order_acquire); }

 private:
  std::vector<uint8_t> bytes_;
  uint64_t staged_ = 0;
  std::atomic<uint64_t> written_{0};
  std::atomic<uint64_t> read_{0};
};

}  // namespace tactus
