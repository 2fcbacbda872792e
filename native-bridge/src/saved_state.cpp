#include "saved_state.h"

namespace tactus {
namespace {
constexpr uint32_t kMagic = 0x54434154;  // "TACT"
constexpr uint32_t kVersion = 1;
}  // namespace

Bytes SavedState::encode() const {
  Bytes out;
  put(out, kMagic);
  put(out, kVersion);
  put(out, static_cast<uint32_t>(settings.size()));
  for (const auto& [id, step] : settings) {
    put(out, id);
    put(out, step);
  }
  putBlob(out, sequences);
  putBlob(out, document);
  return out;
}

bool SavedState::isOfLaterVersion(const Bytes& bytes) {
  ByteReader in(bytes);
  return in.get<uint32_t>() == kMagic && in.get<uint32_t>() > kVersion;
}

std::optional<SavedState> SavedState::decode(const Bytes& bytes) {
  ByteReader in(bytes);
  if (in.get<uint32_t>() != kMagic || in.get<uint32_t>() != kVersion) {
    return std::nullopt;
  }
  SavedState state;
  for (auto count = in.get<uint32_t>(); count > 0 && in.ok(); count--) {
    const auto id = in.get<uint32_t>();
    state.settings.emplace_back(id, in.get<uint32_t>());
  }
  state.sequences = in.getBlob();
  state.document = in.getBlob();
  return in.ok() ? std::optional(std::move(state)) : std::nullopt;
}

}  // namespace tactus
