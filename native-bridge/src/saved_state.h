#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "bytes.h"

namespace tactus {

/// What the host stores in its project. The shell can save it and play from it without Java.
struct SavedState {
  std::vector<std::pair<uint32_t, uint32_t>> settings;  ///< parameter id and step
  Bytes sequences;                                      ///< see parseSequences()
  Bytes document;                                       ///< Java's; opaque here

  Bytes encode() const;
  static bool isOfLaterVersion(const Bytes& bytes);
  /// Empty for bytes that are damaged or of a later version.
  static std::optional<SavedState> decode(const Bytes& bytes);
};

}  // namespace tactus
