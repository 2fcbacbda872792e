// The VST3 interfaces, and the little that it takes to implement and call them from C++.
#pragma once

#include <travesty/audio_processor.h>
#include <travesty/component.h>
#include <travesty/edit_controller.h>
#include <travesty/factory.h>
#include <travesty/host.h>

#include <atomic>
#include <string>
#include <string_view>

namespace tactus {

/// One interface of an object. The host holds its address, and finds the function table there.
template <typename Owner>
struct Facet {
  const void* table;
  Owner* owner;

  static Owner& ownerOf(void* self) { return *static_cast<Facet*>(self)->owner; }
};

/// Reference counting for an Owner with a function `Facet<Owner>* facetFor(const v3_tuid)`.
template <typename Owner>
class Counted {
 public:
  uint32_t retain() { return ++references_; }

  uint32_t release() {
    const uint32_t left = --references_;
    if (left == 0) {
      delete static_cast<Owner*>(this);
    }
    return left;
  }

  v3_result query(const v3_tuid id, void** facet) {
    *facet = static_cast<Owner*>(this)->facetFor(id);
    if (*facet == nullptr) {
      return V3_NO_INTERFACE;
    }
    retain();
    return V3_OK;
  }

  /// A function table with its first three entries filled in.
  template <typename Table>
  static Table newTable() {
    Table table{};
    table.query_interface = [](void* self, const v3_tuid id, void** facet) {
      return Facet<Owner>::ownerOf(self).query(id, facet);
    };
    table.ref = [](void* self) { return Facet<Owner>::ownerOf(self).retain(); };
    table.unref = [](void* self) { return Facet<Owner>::ownerOf(self).release(); };
    return table;
  }

 private:
  std::atomic<uint32_t> references_{1};
};

/// A counted reference to an interface of the host's.
template <typename Interface>
class HostObject {
 public:
  HostObject() = default;
  HostObject(const HostObject&) = delete;
  HostObject& operator=(const HostObject&) = delete;
  ~HostObject() { reset(); }

  /// Asks any of the host's objects, or null, for the interface.
  template <typename Other>
  void acquire(Other** object, const v3_tuid id) {
    reset();
    if (object != nullptr && v3_cpp_obj_query_interface(object, id, &object_) != V3_OK) {
      object_ = nullptr;
    }
  }

  void reset() {
    if (object_ != nullptr) {
      v3_cpp_obj_unref(object_);
      object_ = nullptr;
    }
  }

  explicit operator bool() const { return object_ != nullptr; }
  Interface* operator->() const { return v3_cpp_obj(object_); }
  Interface** self() const { return object_; }

 private:
  Interface** object_ = nullptr;
};

/// A table entry that ignores its arguments.
template <auto kResult, typename Result = v3_result>
constexpr auto kAlways = [](auto... /*ignored*/) -> Result { return kResult; };

/// Copies ASCII into a field of 8 or 16-bit characters.
template <typename Character>
void copyText(Character* field, size_t capacity, std::string_view text) {
  const size_t length = std::min(text.size(), capacity - 1);
  for (size_t i = 0; i < length; i++) {
    field[i] = static_cast<Character>(static_cast<unsigned char>(text[i]));
  }
  field[length] = 0;
}

template <typename Character, size_t kCapacity>
void copyText(Character (&field)[kCapacity], std::string_view text) {
  copyText(field, kCapacity, text);
}

constexpr size_t kTextCapacity = sizeof(v3_str_128) / sizeof(int16_t);

/// Characters beyond ASCII become question marks.
inline std::string asciiOf(const int16_t* text) {
  std::string ascii;
  for (size_t i = 0; i < kTextCapacity && text[i] != 0; i++) {
    ascii += text[i] > 0 && text[i] <= '~' ? static_cast<char>(text[i]) : '?';
  }
  return ascii;
}

}  // namespace tactus
