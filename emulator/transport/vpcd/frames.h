#pragma once

#include <optional>

#include "common/bytes.h"

namespace cardrig::emulator::vpcd {

/// A frame is a length of two bytes, most significant first, and a payload.
constexpr std::size_t max_frame_payload = 0xFFFF;

enum class Request { power_off, power_on, reset, send_atr, command };

/// A payload of one byte is a control, if vpcd has one with that value.
Request classify(ByteView payload);
/// `payload` is at most `max_frame_payload` bytes.
Bytes encode_frame(ByteView payload);

/// Cuts a byte stream into frames, however it arrives.
class FrameDecoder {
public:
    void feed(ByteView bytes);
    /// The payload of the next whole frame, valid until the next `feed`.
    std::optional<ByteView> next();

private:
    Bytes buffer_;
    std::size_t consumed_ = 0;
};

}  // namespace cardrig::emulator::vpcd
