#include "emulator/transport/vpcd/frames.h"

#include "common/cursor.h"

namespace cardrig::emulator::vpcd {
namespace {

constexpr std::size_t length_size = 2;

}  // namespace

Request classify(ByteView payload) {
    switch (payload.size() == 1 ? payload[0] : -1) {
        case 0:
            return Request::power_off;
        case 1:
            return Request::power_on;
        case 2:
            return Request::reset;
        case 4:
            return Request::send_atr;
        default:
            return Request::command;
    }
}

Bytes encode_frame(ByteView payload) {
    return concat({to_big_endian(payload.size(), length_size), payload});
}

void FrameDecoder::feed(ByteView bytes) {
    buffer_.erase(buffer_.begin(), buffer_.begin() + static_cast<std::ptrdiff_t>(consumed_));
    consumed_ = 0;
    append(buffer_, bytes);
}

std::optional<ByteView> FrameDecoder::next() {
    Cursor cursor{slice(buffer_, consumed_)};
    const std::optional<ByteView> length = cursor.take(length_size);
    const std::optional<ByteView> payload = length ? cursor.take(from_big_endian(*length)) : std::nullopt;
    if (payload) {
        consumed_ += length_size + payload->size();
    }
    return payload;
}

}  // namespace cardrig::emulator::vpcd
