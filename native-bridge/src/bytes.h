#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the formats are little-endian");

namespace tactus {

using Bytes = std::vector<uint8_t>;

template <typename Value>
void put(Bytes& out, const Value& value) {
  const size_t at = out.size();
  out.resize(at + sizeof value);
  std::memcpy(&out[at], &value, sizeof value);
}

/// Appends a 32-bit length, then the bytes.
template <typename Container>
void putBlob(Bytes& out, const Container& blob) {
  put(out, static_cast<uint32_t>(blob.size()));
  out.insert(out.end(), blob.begin(), blob.end());
}

/// Reads untrusted bytes. Past their end it gives zeros and remembers the failure.
class ByteReader {
 public:
  ByteReader(const uint8_t* data, size_t size) : next_(data), left_(size) {}
  explicit ByteReader(const Bytes& bytes) : ByteReader(bytes.data(), bytes.size()) {}

  template <typename Value>
  Value get() {
    Value value{};
    if (const uint8_t* from = take(sizeof value)) {
      std::memcpy(&value, from, sizeof value);
    }
    return value;
  }

  Bytes getBlob() {
    const auto size = get<uint32_t>();
    const uint8_t* from = take(size);
    return from != nullptr ? Bytes(from, from + size) : Bytes();
  }

  /// The next bytes in place, or null if there are too few.
  const uint8_t* take(size_t size) {
    ok_ = ok_ && size <= left_;
    if (!ok_) {
      left_ = 0;
      return nullptr;
    }
    left_ -= size;
    next_ += size;
    return next_ - size;
  }

  size_t left() const { return left_; }
  bool ok() const { return ok_; }

 private:
  const uint8_t* next_;
  size_t left_;
  bool ok_ = true;
};

}  // namespace tactus
