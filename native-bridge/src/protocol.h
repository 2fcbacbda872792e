// The messages between the shell and its Java child. docs/bridge.md describes each payload.
#pragma once

#include <cstdint>
#include <optional>

#include "bytes.h"

namespace tactus {

constexpr uint32_t kProtocolVersion = 1;
constexpr uint32_t kMaxPayloadBytes = 256U << 20U;

enum class Message : uint32_t {
  // Both ways.
  kHello = 1,
  kParameter = 2,
  kSync = 3,
  kCensus = 4,
  kWindow = 19,
  // To Java.
  kRestore = 16,
  kAudio = 17,
  kTransport = 18,
  kSaved = 20,
  kFarewell = 21,
  // From Java.
  kHeartbeat = 32,
  kState = 33,
  kLive = 34,
  kSchedule = 35,
  kAudition = 36,
  kAuditionStop = 37,
  kPanel = 38,
};

struct FrameHeader {
  Message type;
  uint32_t payloadBytes;
};

constexpr uint32_t kPlaying = 1;
constexpr uint32_t kCapturing = 2;
constexpr uint32_t kOffline = 4;

/// Starts a kAudio payload; each channel's float samples follow in turn.
struct AudioHeader {
  int64_t clockFrame;  ///< frames processed before this block; it never jumps
  int64_t timelineFrame;
  uint32_t sampleRate;
  uint32_t flags;
  uint32_t channels;
  uint32_t frames;
  uint64_t droppedFrames;  ///< lost to a full ring just before this block
};

struct MidiMessage {
  uint8_t status;
  uint8_t data1;
  uint8_t data2;
};

/// An element of kSchedule. Status 0 forgets all that is scheduled and ends its notes.
struct ScheduledEvent {
  int64_t clockFrame;
  MidiMessage midi;
  uint8_t padding[5];
};

static_assert(sizeof(FrameHeader) == 8 && sizeof(AudioHeader) == 40);
static_assert(sizeof(ScheduledEvent) == 16);

inline void putFrame(Bytes& out, Message type, const Bytes& payload) {
  put(out, type);
  putBlob(out, payload);
}

struct Frame {
  Message type;
  ByteReader payload;
};

/// Cuts a stream into frames. It holds only bytes that have arrived, whatever a header claims.
class FrameSplitter {
 public:
  /// Ends the life of the frames returned so far.
  void feed(const uint8_t* data, size_t size) {
    buffer_.erase(buffer_.begin(), buffer_.begin() + static_cast<ptrdiff_t>(used_));
    used_ = 0;
    buffer_.insert(buffer_.end(), data, data + size);
  }

  std::optional<Frame> next() {
    ByteReader reader(buffer_.data() + used_, buffer_.size() - used_);
    const auto header = reader.get<FrameHeader>();
    broken_ = header.payloadBytes > kMaxPayloadBytes;
    const uint8_t* payload = reader.take(header.payloadBytes);
    if (broken_ || !reader.ok()) {
      return std::nullopt;
    }
    used_ += sizeof header + header.payloadBytes;
    return Frame{header.type, ByteReader(payload, header.payloadBytes)};
  }

  bool broken() const { return broken_; }

 private:
  Bytes buffer_;
  size_t used_ = 0;
  bool broken_ = false;
};

}  // namespace tactus
